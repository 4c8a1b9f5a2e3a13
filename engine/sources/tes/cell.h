#pragma once

#include <glm/common.hpp>
#include <glm/vec3.hpp>

#include "engine/sources/tes/merged_land.h"
#include "formats/tes/land.h"

namespace overland::tes {

struct TextureWeights {
  FormKey texture = 0;
  Grid<uint8_t> weights;  ///< per vertex of the quadrant; those of its textures add up to 255
};

/// A cell's land, decoded.
struct Cell {
  Land land;                   ///< its heights are never empty
  bool stores_heights = true;  ///< if not, it is flat at the worldspace's default
  bool checksum_matches = true;
  std::string damage;  ///< why it could not be decoded, if so
  std::array<std::vector<TextureWeights>, 4> quadrants;

  [[nodiscard]] Rgba colour(glm::ivec2 vertex) const {
    return land.colours.empty() ? rgb(0xFFFFFF) : land.colours(vertex.x, vertex.y);
  }
  /// On the triangles that the game draws. `position` is this cell's, and `point` is in the worldspace.
  [[nodiscard]] float height_at(glm::ivec2 position, glm::dvec2 point) const;
  /// Where a vertex lies in the worldspace.
  [[nodiscard]] glm::dvec3 point_of(glm::ivec2 position, glm::ivec2 vertex) const;
  [[nodiscard]] size_t bytes() const;
};

/// A damaged cell is flat. In Morrowind the quadrants are left empty, since they also depend on the cells around.
Cell decode_cell(const LoadOrder& order, const MergedWorld& world, glm::ivec2 position, const LandVersion& version);

/// "FILE: cell X,Y", for messages.
std::string place_of_cell(const Plugin& plugin, glm::ivec2 position);

/// The quadrant that holds a vertex, and the vertex within it. On a border the northern or eastern one.
inline std::pair<int, glm::ivec2> quadrant_of(glm::ivec2 vertex, int cells_across) {
  const int half = cells_across / 2;
  const glm::ivec2 quadrant = glm::min(vertex / half, 1);
  return {quadrant.x + 2 * quadrant.y, vertex - quadrant * half};
}

/// Adds the texture to `all` if it is new there.
Grid<uint8_t>& weights_for(FormKey texture, int side, std::vector<TextureWeights>& all);

}  // namespace overland::tes
