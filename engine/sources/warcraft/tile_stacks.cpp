#include "engine/sources/warcraft/tile_stacks.h"

namespace overland::warcraft {
namespace {

/// For each cliff type, the ground painted around it; nothing if its type is unknown.
std::vector<std::optional<uint8_t>> cliff_grounds(const Map& map) {
  std::vector<std::optional<uint8_t>> grounds;
  for (const CliffTexture& cliff : map.cliffs) {
    std::optional<uint8_t>& ground = grounds.emplace_back();
    if (cliff.kind.ground_tile.empty()) continue;
    const std::vector<std::string>& ids = map.terrain.ground_tiles;
    auto found = std::find(ids.begin(), ids.end(), cliff.kind.ground_tile);
    if (found == ids.end()) {  // it may be listed under the id of the cliff's foot
      const std::string picture = ground_kind(cliff.kind.ground_tile).picture;
      found = std::find_if(ids.begin(), ids.end(),
                           [&](const std::string& id) { return ground_kind(id).picture == picture; });
    }
    ground = static_cast<uint8_t>(found != ids.end() ? found - ids.begin() : 0);
  }
  return grounds;
}

}  // namespace

int full_cell(int variation, bool is_wide) {
  if (!is_wide) return variation % 2 == 0 ? 0 : 15;
  return variation < 16 ? 16 + variation : variation == 16 ? 15 : variation == 17 ? 0 : variation - 2;
}

TileStacks::TileStacks(const Map& map, const GroundShape& ground_shape)
    : map_(map), textures_(map.terrain.points.width(), map.terrain.points.height()) {
  const Grid<TilePoint>& points = map.terrain.points;
  const auto blight = static_cast<uint8_t>(map.grounds.size() - 1);
  std::transform(points.values().begin(), points.values().end(), textures_.values().begin(),
                 [&](const TilePoint& point) {
                   return point.blight ? blight : point.ground_texture < blight ? point.ground_texture : uint8_t{0};
                 });
  const std::vector<std::optional<uint8_t>> grounds = cliff_grounds(map);
  for (int y = 0; y < points.height() - 1; ++y) {
    for (int x = 0; x < points.width() - 1; ++x) {
      const std::optional<uint8_t> ground =
          ground_shape.is_cliff({x, y}) ? grounds[ground_shape.cliff_type({x, y})] : std::nullopt;
      if (!ground) continue;
      // The side of a ramp takes the cliff's ground at all its corners; a cliff with a stray ramp flag spares that one.
      const bool is_ramp_side = std::any_of(kCorners.begin(), kCorners.end(),
                                            [&](glm::ivec2 c) { return ground_shape.is_lifted(c + glm::ivec2(x, y)); });
      for (const glm::ivec2 corner : kCorners) {
        if (is_ramp_side || !points(x + corner.x, y + corner.y).ramp) textures_(x + corner.x, y + corner.y) = *ground;
      }
    }
  }
}

TileStack TileStacks::stack_of(glm::ivec2 tile) const {
  constexpr std::array<int, 4> kCornerBits{2, 1, 8, 4};
  std::array<uint8_t, 4> corners{};
  for (size_t i = 0; i < corners.size(); ++i) corners[i] = textures_(tile.x + kCorners[i].x, tile.y + kCorners[i].y);
  std::array<uint8_t, 4> order = corners;
  std::sort(order.begin(), order.end());
  TileStack stack;
  stack.storage[stack.count++] = {
      order[0], static_cast<uint8_t>(
                    full_cell(map_.terrain.points(tile.x, tile.y).ground_variation, map_.grounds[order[0]].is_wide()))};
  for (size_t k = 1; k < order.size(); ++k) {
    if (order[k] == order[k - 1]) continue;
    int cell = 0;
    for (size_t i = 0; i < corners.size(); ++i) cell |= corners[i] == order[k] ? kCornerBits[i] : 0;
    stack.storage[stack.count++] = {order[k], static_cast<uint8_t>(cell)};
  }
  return stack;
}

}  // namespace overland::warcraft
