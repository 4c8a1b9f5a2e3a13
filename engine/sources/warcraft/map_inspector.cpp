#include "engine/sources/warcraft/map_inspector.h"

#include <fmt/core.h>

#include "formats/text/text.h"
#include "formats/warcraft/pathing.h"

namespace overland::warcraft {

namespace {

enum OverlayIndex : uint8_t { kFlagsOverlay, kPathingOverlay, kStoredPathingOverlay };
constexpr Rgba kRampColour{255, 200, 40, 190};
constexpr Rgba kBlightColour{170, 60, 200, 170};
constexpr Rgba kBoundaryColour{230, 50, 40, 150};
constexpr Rgba kWaterColour{50, 140, 255, 120};
constexpr Rgba kNoWalkingColour{230, 50, 40, 170};
constexpr Rgba kNoFlyingColour{240, 240, 240, 170};
constexpr Rgba kNoBuildingColour{60, 110, 255, 150};

Record allowed_by(uint8_t flags, const std::optional<Origin>& origin) {
  return {{"walk", (flags & kNoWalking) == 0, origin},
          {"fly", (flags & kNoFlying) == 0},
          {"build", (flags & kNoBuilding) == 0}};
}

}  // namespace

std::vector<Overlay> map_overlays(const Map& map) {
  std::vector<Overlay> overlays;
  overlays.push_back({"flags",
                      "Each point's flags",
                      {{kRampColour, "ramp"},
                       {kBlightColour, "blight"},
                       {kBoundaryColour, "boundary or margin"},
                       {kWaterColour, "water"}}});
  const std::vector<LegendEntry> legend{
      {kNoBuildingColour, "no building"}, {kNoWalkingColour, "no walking"}, {kNoFlyingColour, "no flying"}};
  overlays.push_back({"pathing", "Pathing, with trees, bridges and buildings in place", legend});
  if (!map.pathing.empty()) overlays.push_back({"stored-pathing", "The pathing map as it is stored", legend});
  return overlays;
}

glm::ivec2 MapInspector::nearest_point(glm::dvec2 position) const {
  return glm::clamp(glm::ivec2(glm::floor(layout.to_grid(position) / double{kTileCells} + 0.5)), glm::ivec2(0),
                    layout.cells / kTileCells);
}

glm::ivec2 MapInspector::tile_at(glm::dvec2 position) const { return pathing_cell_at(position) / kPathingCellsPerTile; }

glm::ivec2 MapInspector::pathing_cell_at(glm::dvec2 position) const {
  return layout.cell_at(position) / (kTileCells / kPathingCellsPerTile);
}

Rgba MapInspector::overlay_at(int overlay, glm::dvec2 position) const {
  if (overlay != kFlagsOverlay) {
    const glm::ivec2 cell = pathing_cell_at(position);
    const uint8_t flags = (overlay == kStoredPathingOverlay ? map.pathing : pathing.flags())(cell.x, cell.y);
    return (flags & kNoFlying) != 0     ? kNoFlyingColour
           : (flags & kNoWalking) != 0  ? kNoWalkingColour
           : (flags & kNoBuilding) != 0 ? kNoBuildingColour
                                        : kTransparent;
  }
  const glm::ivec2 at = nearest_point(position);
  const TilePoint& point = map.terrain.points(at.x, at.y);
  return point.ramp                         ? kRampColour
         : point.blight                     ? kBlightColour
         : point.boundary || point.map_edge ? kBoundaryColour
         : point.water                      ? kWaterColour
                                            : kTransparent;
}

Record MapInspector::cell_at(glm::dvec2 position) const {
  const Terrain& terrain = map.terrain;
  const glm::ivec2 at = nearest_point(position);
  const TilePoint& point = terrain.points(at.x, at.y);
  const size_t start =
      terrain.points_offset + (static_cast<size_t>(at.y) * terrain.points.width() + at.x) * terrain.point_bytes();
  const auto stored = [&](size_t offset, std::string raw = {}) {
    return Origin{map.terrain_file, start + offset, std::move(raw)};
  };
  const size_t variations_at = terrain.point_bytes() - 2;
  Record cell{
      {"x", at.x},
      {"y", at.y},
      {"height", point.height(), stored(0, fmt::format("0x{:04X}", point.raw_ground))},
      {"water_level", point.water_height() + water_kind(terrain.tileset).offset,
       stored(2, fmt::format("0x{:04X}", point.raw_water))},
      {"ground_texture", point.ground_texture, stored(4)},
      {"ground_variation", point.ground_variation, stored(variations_at)},
      {"cliff_variation", point.cliff_variation, stored(variations_at)},
      {"cliff_texture", point.cliff_texture, stored(variations_at + 1)},
      {"layer_height", point.layer, stored(variations_at + 1)},
      {"ramp", point.ramp, stored(4)},
      {"blight", point.blight, stored(4)},
      {"water", point.water, stored(variations_at - 1)},
      {"boundary", point.boundary, stored(variations_at - 1)},
      {"map_edge", point.map_edge, stored(3)},
      {"ramp_lift", ground_shape.is_lifted(at) ? kLayerUnits / 2 : 0.0F},
      {"tile", describe_tile(tile_at(position))},
  };
  const glm::ivec2 square = pathing_cell_at(position);
  if (!map.pathing.empty()) {
    const uint8_t flags = map.pathing(square.x, square.y);
    const size_t offset = kPathingCellsAt + static_cast<size_t>(square.y) * map.pathing.width() + square.x;
    cell.push_back({"pathing", allowed_by(flags, Origin{map.pathing_file, offset, fmt::format("0x{:02X}", flags)})});
  }
  cell.push_back({"passable", allowed_by(pathing.flags()(square.x, square.y), std::nullopt)});
  return cell;
}

Record MapInspector::describe_tile(glm::ivec2 tile) const {
  Value::List layers;
  const TileStack stack = stacks.stack_of(tile);
  for (const AtlasCell layer : stack.layers()) {
    const GroundTexture& ground = map.grounds[layer.texture];
    layers.emplace_back(Record{{"id", to_utf8(ground.id), std::nullopt, index.picture_of(layer)},
                               {"name", ground.kind.name},
                               {"cell", layer.cell}});
  }
  Record record{{"x", tile.x}, {"y", tile.y}, {"layers", layers}};
  if (ground_shape.is_cliff(tile)) {
    const size_t type = ground_shape.cliff_type(tile);
    const std::vector<std::string>& ids = map.terrain.cliff_tiles;
    record.push_back({"cliff", type < ids.size() ? to_utf8(ids[type]) : "unlisted", std::nullopt,
                      index.wall_of(static_cast<int>(type))});
  }
  return record;
}

}  // namespace overland::warcraft
