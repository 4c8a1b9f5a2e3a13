#include "engine/sources/daggerfall/towns/towns.h"

#include "engine/kit/noise.h"
#include "engine/sources/daggerfall/towns/building_styles.h"
#include "engine/support/colour.h"

namespace overland::daggerfall {
namespace {

using Roof = Building::Roof;
using Walls = Building::Walls;

constexpr float kCellMetres = static_cast<float>(kTileMetres) / kCellsPerTile;
constexpr float kStoreyMetres = 3;
constexpr Rgba kSnowyRoof = rgb(0xA4ACB8);
/// No building lasts until a pixel covers this many metres.
constexpr float kLongestLasting = 20;

/// Wings that overlap must not share a plane, or it would flicker. This many tiles is the finest step that a float
/// still has at the map's far end, times two.
constexpr float kInsetPerStorey = 1.0F / 64;
constexpr float kLowerPerStorey = 0.33F;

/// Gives `building`, whose place and size are set, its looks. `hashed` is the same for all wings of one.
void design(const Footprint& footprint, const Style& style, uint32_t hashed, Building& building) {
  const glm::vec2 metres = glm::vec2(footprint.cells.max - footprint.cells.min) * kCellMetres;
  const float width = std::min(metres.x, metres.y);
  const float length = std::max(metres.x, metres.y);
  const float lower = kLowerPerStorey * static_cast<float>(footprint.storey);
  const auto build = [&](Walls walls, float height, Roof roof, float lasting) {
    building.walls = walls;
    building.wall_height = std::max(height - lower, 1.0F);
    building.roof = roof;
    building.roof_height = roof == Roof::kFlat ? 0 : std::min(width * std::max(style.pitch, 0.4F), 9.0F);
    building.wall_colour = walls == style.house_walls ? style.plasters.at(hashed % 3) : style.stone;
    building.roof_colour =
        to_rgba(to_vec3(style.roofs.at(hashed / 3 % 3)) * (0.88F + static_cast<float>(hashed >> 8 & 15) / 60));
    if (walls == Walls::kRampart) building.roof_colour = to_rgba(to_vec3(style.stone) * 0.9F);
    building.gone_at = std::min(lasting, kLongestLasting);
  };
  const bool is_tower = length < 1.4F * width && width < 20;
  switch (footprint.code) {
    case kCityWall: return build(Walls::kRampart, is_tower && width > 5 ? 16 : 10, Roof::kFlat, kLongestLasting);
    case kCastle: return build(Walls::kRampart, is_tower ? 30 : width > 12 ? 22 : 14, Roof::kFlat, kLongestLasting);
    case kEnclosure: return build(Walls::kRampart, width > 5 ? 4 : 2, Roof::kFlat, 2.5F);
    case kPalace:
      return build(Walls::kMasonry, (footprint.is_main ? 5 : 4) * kStoreyMetres + 1, Roof::kPointed, kLongestLasting);
    case kTemple:
    case kGuildHall:
      return build(Walls::kMasonry, (footprint.is_main ? 4 : 3) * kStoreyMetres + 1, Roof::kPointed, length / 2);
    default: break;
  }
  const float storeys = width < 6 ? 1 : footprint.code == kTavern || (hashed >> 12) % 3 > 0 ? 2 : width > 11 ? 3 : 1;
  const Roof roof = style.pitch == 0 ? Roof::kFlat : (hashed >> 16) % 4 == 0 ? Roof::kPointed : Roof::kGabled;
  build(style.house_walls, storeys * kStoreyMetres + 0.8F, roof, footprint.is_main ? 2 + length / 3 : width / 2);
}

/// The automap shows a wall without its towers.
Building tower_on(Building wall, const Style& style) {
  constexpr float kLeastTiles = 1.9F;
  const float side = std::clamp(std::min(wall.cells.x, wall.cells.y) + 0.6F, kLeastTiles, 3.1F);
  wall.south_west += glm::vec3((wall.cells - side) / 2.0F, 0);
  wall.cells = glm::vec2(side);
  wall.wall_height += 7;
  wall.roof = style.pitch > 0 ? Roof::kPointed : Roof::kFlat;
  wall.roof_height = style.pitch > 0 ? 8 : 0;
  wall.roof_colour = style.roofs[2];
  return wall;
}

/// Nor does it show what rises from a castle's bulk.
void add_keep(Building bulk, const Style& style, std::vector<Building>& buildings) {
  constexpr float kLeastTiles = 3;
  bulk.walls = Walls::kMasonry;
  bulk.wall_colour = style.plasters[1];
  bulk.roof_colour = style.castle_roof;
  bulk.roof = Roof::kPointed;
  const auto add = [&](glm::vec2 place, float side, float rise) {
    Building& tower = buildings.emplace_back(bulk);
    tower.south_west += glm::vec3((bulk.cells - side) * place, 0);
    tower.cells = glm::vec2(side);
    tower.wall_height += rise;
    tower.roof_height = 0.7F * side * static_cast<float>(kTileMetres);
  };
  const float side = std::min(bulk.cells.x, bulk.cells.y);
  if (side < kLeastTiles) return;
  add({0.5F, 0.5F}, 0.45F * side, 8 + 1.5F * side);
  for (const glm::vec2 corner : {glm::vec2(0.03F), {0.97F, 0.03F}, {0.03F, 0.97F}, glm::vec2(0.97F)})
    add(corner, 0.6F + 0.07F * side, 6 + side);
}

}  // namespace

Towns::Towns(const Landscape& landscape, const Sites& sites, const TownModels& models, Season season)
    : landscape_(landscape), sites_(sites), models_(models), is_winter_(season == Season::kWinter) {
  for (const auto& [name, block] : landscape.blocks) footprints_.try_emplace(&block);
}

Rgba Towns::roof_colour(GroundSet style) const {
  return roof_colours_.at(style).get([&] {
    const Rgba of_boxes = is_winter_ && style != kDesertSet ? kStyles.at(style).stone : kStyles.at(style).roofs[0];
    return landscape_.models.empty() ? of_boxes : models_.roof_colour(style).value_or(of_boxes);
  });
}

void Towns::paint(const Patch& patch, Surface& surface) const {
  if (!patch.wants_props) return;
  sites_.for_each_in(patch.grid, [&](const Site& site, glm::ivec2 first, glm::ivec2 last) {
    if (patch.finest_pixel < kLongestLasting) raise(site, patch, surface);
    for (int j = first.y; j <= last.y; ++j) {
      for (int i = first.x; i <= last.x; ++i) {
        const glm::ivec2 tile = patch.grid.at(i, j) - site.corner;
        if (glm::clamp(tile, site.scale_map.low, site.scale_map.high) == tile) stain(site, patch, {i, j}, surface);
      }
    }
  });
}

void Towns::raise(const Site& site, const Patch& patch, Surface& surface) const {
  const GroundSet style = building_style(landscape_, *site.location);
  for (int i = 0; i < std::ssize(site.blocks); ++i) {
    const Block* block = site.blocks[i];
    if (block == nullptr) continue;
    const glm::ivec2 corner = site.block_corner(i);
    for (const Footprint& footprint :
         footprints_.at(block).get([&] { return trace_footprints(*block, landscape_.models); })) {
      Building& building = surface.buildings.emplace_back();
      const float inset = kInsetPerStorey * static_cast<float>(std::min(footprint.storey, 7));
      const glm::vec2 at = glm::vec2(corner) + glm::vec2(footprint.cells.min) / float{kCellsPerTile} + inset;
      building.cells = glm::vec2(footprint.cells.max - footprint.cells.min) / float{kCellsPerTile} - 2 * inset;
      building.south_west = {at, patch.height_at(at + building.cells / 2.0F)};
      design(footprint, kStyles.at(style), hash(corner.x, corner.y, footprint.building), building);
      if (is_winter_ && style != kDesertSet) building.roof_colour = kSnowyRoof;
      if (footprint.code == kCityWall && footprint.is_main)
        surface.buildings.push_back(tower_on(building, kStyles.at(style)));
      if (footprint.code == kCastle && footprint.is_main) add_keep(building, kStyles.at(style), surface.buildings);
    }
  }
}

void Towns::stain(const Site& site, const Patch& patch, glm::ivec2 sample, Surface& surface) const {
  constexpr int kTaps = 4;
  constexpr float kShade = 0.3F;
  int built = 0;
  for (int tap = 0; tap < kTaps * kTaps; ++tap) {
    const glm::ivec2 cell = (patch.grid.at(sample.x, sample.y) - site.corner) * kCellsPerTile +
                            (glm::ivec2(tap % kTaps, tap / kTaps) - kTaps / 2) * patch.grid.stride;
    glm::ivec2 within(0);
    const Block* block = cell.x >= 0 && cell.y >= 0 ? site.block_at(cell / kCellsPerTile, within) : nullptr;
    if (block == nullptr) continue;
    built += is_built(block->automap(within.x * kCellsPerTile + cell.x % kCellsPerTile,
                                     (within.y + 1) * kCellsPerTile - 1 - cell.y % kCellsPerTile))
                 ? 1
                 : 0;
  }
  if (built == 0) return;
  const float share = static_cast<float>(built) / (kTaps * kTaps);
  const Rgba roof = roof_colour(building_style(landscape_, *site.location));
  Rgba& colour = surface.colour(sample.x, sample.y);
  // Country ground would spread a roof's colour to the grass around it, and is only seen where its buildings are drawn.
  if (surface.layers.empty()) colour = to_rgba(glm::mix(to_vec3(colour), to_vec3(roof) * 1.2F, share), colour.a);
  Rgba& shaded = surface.tint.empty() ? colour : surface.tint(sample.x, sample.y);
  shaded = to_rgba(to_vec3(shaded) * (1 - kShade * share), shaded.a);
}

}  // namespace overland::daggerfall
