#include "engine/sources/warcraft/map_pathing.h"

#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/sources/warcraft/map_painter.h"
#include "formats/limits.h"
#include "formats/warcraft/pathing.h"

namespace overland::warcraft {
namespace {

constexpr uint8_t kAllBlocked = kNoWalking | kNoFlying | kNoBuilding;

/// Lays one object's pathing on the cells.
struct Stamp {
  Grid<uint8_t>& cells;
  glm::dvec2 centre;  ///< in cells

  /// Visits the cells whose middle lies in a rectangle of `size` cells that is turned by `degrees`, with that middle
  /// counted from the rectangle's own south-west corner.
  template <typename Visit>
  void each_cell(glm::dvec2 size, double degrees, const Visit& visit) const {
    const glm::dvec2 along =
        glm::round(1e6 * glm::dvec2(std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees)))) / 1e6;
    const glm::dvec2 across(-along.y, along.x);
    const glm::dvec2 reach = (glm::abs(along) * size.x + glm::abs(across) * size.y) / 2.0;
    const glm::dvec2 limit(cells.width(), cells.height());
    const glm::ivec2 first = glm::clamp(centre - reach, glm::dvec2(0), limit);
    const glm::ivec2 end = glm::clamp(centre + reach + 1.0, glm::dvec2(0), limit);
    for (int y = first.y; y < end.y; ++y) {
      for (int x = first.x; x < end.x; ++x) {
        const glm::dvec2 offset = glm::dvec2(x, y) + 0.5 - centre;
        const glm::dvec2 at = glm::dvec2(glm::dot(offset, along), glm::dot(offset, across)) + size / 2.0;
        if (at.x >= 0 && at.y >= 0 && at.x < size.x && at.y < size.y) visit(cells(x, y), glm::ivec2(at));
      }
    }
  }

  /// It is drawn for a facing of 270 degrees, and turns in quarter turns.
  static double quarter_turned(double angle) { return 90 * std::round((angle - 270) / 90); }

  void lay_picture(const Image& picture, double angle, bool is_bridge) const {
    each_cell({picture.width(), picture.height()}, quarter_turned(angle), [&](uint8_t& cell, glm::ivec2 at) {
      const Rgba pixel = picture(at.x, picture.height() - 1 - at.y);
      if (is_bridge) cell &= kNoFlying;
      cell |= (pixel.r > 127 ? kNoWalking : 0) | (pixel.g > 127 ? kNoFlying : 0) | (pixel.b > 127 ? kNoBuilding : 0);
    });
  }

  /// `runs` is the direction of a bridge or wall.
  void lay_shape(const PathingShape& shape, double angle, std::optional<double> runs) const {
    constexpr double kRailCells = 2;
    const glm::dvec2 size = shape.size / kPathingCellUnits - glm::dvec2(0, shape.is_bridge ? 2 * kRailCells : 0);
    each_cell(size, runs.value_or(quarter_turned(angle)), [&](uint8_t& cell, glm::ivec2 /*at*/) {
      cell = shape.is_bridge ? (cell & kNoFlying) | kNoBuilding : cell | shape.flags;
    });
  }
};

}  // namespace

Grid<uint8_t> MapPathing::ground_flags(bool has_water) const {
  constexpr int kCells = kPathingCellsPerTile;
  const Grid<TilePoint>& points = map_.terrain.points;
  const auto offset = static_cast<float>(water_kind(map_.terrain.tileset).offset);
  Grid<uint8_t> cells((points.width() - 1) * kCells, (points.height() - 1) * kCells);
  for (int y = 0; y < cells.height(); ++y) {
    for (int x = 0; x < cells.width(); ++x) {
      const glm::ivec2 tile(x / kCells, y / kCells);
      const glm::vec2 at = (glm::vec2(x % kCells, y % kCells) + 0.5F) / float{kCells};
      float depth = 0;
      bool is_wet = false;
      for (const glm::ivec2 corner : kCorners) {
        const TilePoint& point = points(tile.x + corner.x, tile.y + corner.y);
        const glm::vec2 weight = 1.0F - glm::abs(at - glm::vec2(corner));
        const float lift = ground_shape_.is_lifted(tile + corner) ? kLayerUnits / 2 : 0;
        depth += (point.water_height() + offset - point.height() - lift) * weight.x * weight.y;
        is_wet |= point.water;
      }
      const bool is_steep = ground_shape_.is_cliff(tile) && (has_water || !is_wet);
      cells(x, y) = is_out_of_bounds(map_.terrain, tile)                        ? kAllBlocked
                    : is_steep || (has_water && is_wet && depth > kDeepestWade) ? kNoWalking | kNoBuilding
                    : is_wet && depth > 0                                       ? kNoBuilding
                                                                                : 0;
    }
  }
  return cells;
}

Grid<uint8_t> MapPathing::flags_without(Without without) const {
  const bool is_stored = !map_.pathing.empty() && without < Without::kObjects;
  Grid<uint8_t> cells = is_stored ? map_.pathing : ground_flags(without < Without::kWater);
  std::map<const ObjectType*, std::shared_ptr<const Image>> pictures;
  double covered = 0;
  // Bridges clear what is under them, so they come first.
  for (const bool bridges : {true, false}) {
    for (const PlacedObject& object : objects_.placed()) {
      const ObjectType& type = objects_.type_of(object);
      const PathingShape& shape = type.pathing;
      const ModelRecipe& recipe = objects_.recipe_of(object);
      const bool is_plain = object.kind == MapObjects::kDoodad && !type.is_destructable;
      const bool is_gone = without >= Without::kObjects || (without == Without::kWhatCanBeCut && type.is_destructable &&
                                                            type.shape != ObjectType::kBlocker);
      if (shape.is_bridge != bridges || shape.picture.empty() || recipe.is_dead || (is_plain && is_stored) ||
          (is_gone && !bridges) || objects_.placement_of(object).is_terrain_doodad)
        continue;
      const auto [entry, is_new] = pictures.try_emplace(&type);
      if (is_new) entry->second = objects_.finder().picture(shape.picture);
      const glm::dvec2 size =
          entry->second ? glm::dvec2(entry->second->width(), entry->second->height()) : shape.size / kPathingCellUnits;
      if ((covered += size.x * size.y) > limits::kWarcraftBlockedCells)
        throw InputError(map_.terrain_file, "its objects' pathing pictures are too large, all told");
      const Stamp stamp{cells, (glm::dvec2(object.position) - layout_.origin) / kPathingCellUnits};
      // A bridge lies as it is drawn, which its banks have a say in.
      const std::optional<double> runs = bridges && recipe.type->shape.ends_with("bridge")
                                             ? std::optional(object.angle + 90.0 + recipe.turn)
                                             : std::optional<double>(shape.runs);
      entry->second ? stamp.lay_picture(*entry->second, object.angle, bridges)
                    : stamp.lay_shape(shape, object.angle, runs);
    }
  }
  return cells;
}

const Grid<uint8_t>& MapPathing::flags() const {
  return flags_.get([&] { return flags_without(Without::kNothing); });
}

WalkSpot MapPathing::spot_of(const PlacedObject& building) const {
  const glm::dvec2 size = objects_.type_of(building).pathing.size;
  const glm::dvec2 half(std::max({size.x, size.y, 4 * kPathingCellUnits}) / 2);
  const glm::dvec2 centre = glm::round(glm::dvec2(building.position) / kPathingCellUnits) * kPathingCellUnits;
  return {{centre - half, centre + half}};
}

std::vector<WalkGrid::Link> MapPathing::way_gates() const {
  constexpr size_t kMostGates = 256;
  constexpr double kLandingReach = 192;  // the middle of a gate's region is often another gate
  std::vector<WalkGrid::Link> links;
  for (const PlacedObject& object : objects_.placed()) {
    const Belongings* own = objects_.placement_of(object).belongings.get();
    if (own == nullptr || links.size() == kMostGates) continue;
    std::optional<glm::dvec2> target;
    if (own->gate_target) target = {(*own->gate_target)[0], (*own->gate_target)[1]};
    for (const Region& region : map_.regions) {
      if (own->gate_region == region.serial && !map_.has_regions_from_script)
        target = glm::dvec2(region.left + region.right, region.bottom + region.top) / 2.0;
    }
    if (target) links.push_back({spot_of(object), {{*target - kLandingReach, *target + kLandingReach}}});
  }
  return links;
}

WalkGrid MapPathing::walk_grid(Without without) const {
  WalkGrid grid{layout_.origin, kPathingCellUnits, {}, way_gates()};
  for (uint8_t& cell :
       grid.floors.emplace_back(without == Without::kNothing ? flags() : flags_without(without)).values())
    cell = (cell & kNoWalking) == 0 ? 1 : 0;
  return grid;
}

std::shared_ptr<const WalkGrid> MapPathing::around(glm::dvec2 /*position*/) const {
  return walk_grid_.get([&] { return std::make_shared<const WalkGrid>(walk_grid(Without::kNothing)); });
}

double MapPathing::least_width() const { return kPathingCellUnits; }

}  // namespace overland::warcraft
