#pragma once

#include "engine/kit/shortest_walks.h"
#include "engine/terrain/source.h"

namespace overland {

struct Route {
  std::optional<Walk> walk;
  double width = 0;     ///< in whole cells of the world's walkways
  std::string cause{};  ///< for people: why there is none
};

/// The shortest way for a square walker, by default one cell wide. Throws `std::invalid_argument` for a world that says
/// nothing of where one can walk, and for a walker who is too wide. With `moves_ends`, one that is blocked goes
/// to the nearest open spot, as a click on a building should.
Route find_route(const Source& source, glm::dvec2 from, glm::dvec2 to, std::optional<double> width = {},
                 bool moves_ends = false);

}  // namespace overland
