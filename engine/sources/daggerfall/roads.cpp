#include "engine/sources/daggerfall/roads.h"

#include <glm/geometric.hpp>

#include "engine/sources/daggerfall/landscape.h"

namespace overland::daggerfall {
namespace {

/// From the nearest point of a road's middle line to `point`.
glm::vec2 offset_from_road(uint8_t directions, glm::vec2 point) {
  point -= kPixelTiles / 2;
  glm::vec2 nearest(kPixelTiles);
  for (size_t k = 0; k < kRoadDirections.size(); ++k) {
    if ((directions >> k & 1) == 0) continue;
    const glm::vec2 along = kRoadDirections[k];
    const glm::vec2 offset = point - along * std::max(glm::dot(point, along) / glm::dot(along, along), 0.0F);
    if (glm::dot(offset, offset) < glm::dot(nearest, nearest)) nearest = offset;
  }
  return nearest;
}

}  // namespace

float distance_to_road(uint8_t directions, glm::vec2 point) { return glm::length(offset_from_road(directions, point)); }

TileByte road_tile(uint8_t directions, glm::ivec2 tile, Ground verge) {
  // A tile's centre is 0 or 0.5 from a road that covers it, and 0.71 from a diagonal one that covers half.
  const glm::vec2 offset = offset_from_road(directions, glm::vec2(tile) + 0.5F);
  const float distance = glm::length(offset);
  if (distance < 0.6F) return {kRoadRecord};
  if (distance > 0.8F) return kWildTile;
  const int turns = offset.y > 0 ? (offset.x < 0 ? 0 : 3) : (offset.x < 0 ? 1 : 2);
  return {static_cast<uint8_t>((verge == kGrass ? kRoadBesideGrassRecord : kRoadBesideDirtRecord) | turns << 6)};
}

}  // namespace overland::daggerfall
