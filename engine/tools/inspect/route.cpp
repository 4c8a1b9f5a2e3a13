#include "engine/tools/inspect/route.h"

#include <tuple>

#include <fmt/core.h>
#include <glm/geometric.hpp>

namespace overland {
namespace {

glm::dvec2 open_spot_by(const WalkSpace& space, glm::dvec2 point) {
  constexpr int kFarthestCells = 12;
  for (int cells = 0; cells <= kFarthestCells; ++cells) {
    const double reach = cells * space.grid().cell;
    const std::vector<glm::ivec2> nodes = space.nodes_at({{point - reach, point + reach}});
    const auto is_nearer = [&](glm::ivec2 a, glm::ivec2 b) {
      return glm::distance(space.position_of(a), point) < glm::distance(space.position_of(b), point);
    };
    if (!nodes.empty())
      return cells == 0 ? point : space.position_of(*std::min_element(nodes.begin(), nodes.end(), is_nearer));
  }
  return point;
}

}  // namespace

Route find_route(const Source& source, glm::dvec2 from, glm::dvec2 to, std::optional<double> width, bool moves_ends) {
  const Walkways* ways = source.walkways();
  if (ways == nullptr) throw std::invalid_argument(source.world().name + " says nothing of where one can walk");
  const double cell = ways->least_width();
  Route route{std::nullopt, std::max(std::ceil(width.value_or(cell) / cell - 1e-6), 1.0) * cell};
  if (route.width > WalkSpace::kWidestCells * cell)
    throw std::invalid_argument(fmt::format("a walker can be at most {:g} wide here", WalkSpace::kWidestCells * cell));
  const std::shared_ptr<const WalkGrid> grid = ways->around(from);
  const WalkSpace space(*grid, route.width);
  if (moves_ends) std::tie(from, to) = std::pair(open_spot_by(space, from), open_spot_by(space, to));
  route.walk = shortest_walk(space, WalkSpot::at(from), WalkSpot::at(to));
  if (route.walk) return route;
  route.cause = "no way joins the two";
  for (const auto& [name, point] : {std::pair("end", to), {"start", from}}) {
    if (!source.world().layout.extent().contains(point)) {
      route.cause = fmt::format("the {} lies outside the world", name);
    } else if (space.nodes_at(WalkSpot::at(point)).empty()) {
      route.cause = fmt::format("the walker cannot stand at the {}", name);
    }
  }
  return route;
}

}  // namespace overland
