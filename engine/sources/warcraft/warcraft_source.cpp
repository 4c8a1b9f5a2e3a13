#include "engine/sources/warcraft/warcraft_source.h"

#include <fmt/core.h>

#include "engine/sources/warcraft/map_check.h"
#include "engine/sources/warcraft/map_painter.h"
#include "engine/sources/warcraft/map_places.h"
#include "engine/sources/warcraft/map_prints.h"
#include "engine/sources/warcraft/object_check.h"
#include "engine/sources/warcraft/reach.h"
#include "engine/sources/warcraft/unseen_overlay.h"
#include "formats/text/text.h"
#include "formats/warcraft/pathing.h"

namespace overland::warcraft {
namespace {

std::pair<float, float> editor_height_range(const Terrain& terrain) {
  const auto points = terrain.points.values();
  const auto [lowest, highest] = std::minmax_element(
      points.begin(), points.end(), [](const TilePoint& a, const TilePoint& b) { return a.height() < b.height(); });
  return {lowest->height(), highest->height()};
}

std::optional<Rect> playable_area(const Terrain& terrain, const Layout& layout) {
  CellRect tiles{layout.cells, {0, 0}};
  for (int y = 0; y < terrain.points.height() - 1; ++y) {
    for (int x = 0; x < terrain.points.width() - 1; ++x) {
      if (!terrain.points(x, y).map_edge) tiles = tiles.joined({{x, y}, {x + 1, y + 1}});
    }
  }
  if (tiles.max.x == 0) return std::nullopt;
  return Rect{layout.to_world(tiles.min * kTileCells), layout.to_world(tiles.max * kTileCells)};
}

/// Most tilesets are painted dark, for the game's strong light; a few are not.
float exposure_for(const Map& map) {
  constexpr float kWellLit = 110;
  double sum = 0;
  for (const TilePoint& point : map.terrain.points.values()) {
    const Rgba colour =
        map.grounds[point.ground_texture < map.grounds.size() ? point.ground_texture : 0].kind.look.colour;
    sum += std::max({colour.r, colour.g, colour.b});
  }
  return std::clamp(
      kWellLit * static_cast<float>(map.terrain.points.values().size()) / std::max(static_cast<float>(sum), 1.0F), 0.8F,
      2.0F);
}

World world_of(const Map& map) {
  const Terrain& terrain = map.terrain;
  World world;
  world.format = "warcraft";
  world.name = map.info.name;
  world.layout = {.origin = {terrain.west, terrain.south},
                  .spacing = kTileUnits / kTileCells,
                  .cells = (glm::ivec2(terrain.points.width(), terrain.points.height()) - 1) * kTileCells};
  // A wall's foot has the layer of one corner and the hill of another, so it can pass them both.
  world.lowest = editor_height_range(terrain).first - kLayerUnits;
  world.highest = editor_height_range(terrain).second + kLayerUnits;
  world.metres_per_unit = kMetresPerUnit;
  world.tile_cells = kTileCells;
  world.stored_stride = kTileCells;
  world.patch_cells = 8 * kTileCells;
  world.exposure = map.wants_game_view ? 1 : exposure_for(map);
  world.settings = {{kGameViewOption}};
  world.prefers_orbit = true;
  world.focus = playable_area(terrain, world.layout);
  world.parts = map.chapters;
  world.part = map.chapter;
  world.files = map.files;
  world.warnings = map.warnings;
  world.overlays = map_overlays(map);
  return world;
}

}  // namespace

WarcraftSource::WarcraftSource(Map map)
    : map_(std::move(map)),
      world_(world_of(map_)),
      ground_shape_(map_),
      stacks_(map_, ground_shape_),
      index_(map_, stacks_),
      objects_(map_, ground_shape_, world_),
      sites_(map_, objects_, world_.layout.extent()),
      pathing_(map_, ground_shape_, objects_, world_.layout),
      review_(map_, sites_, objects_, pathing_),
      game_view_(game_view_of(map_)) {
  world_.places = map_places(map_, sites_, objects_, world_.layout.extent());
  const auto add_overlay = [&](Overlay overlay) {
    world_.overlays.push_back(std::move(overlay));
    return static_cast<int>(world_.overlays.size()) - 1;
  };
  if (!objects_.placed().empty()) unseen_overlay_ = add_overlay(unseen_overlay());
  if (!sites_.starts.empty()) reach_overlay_ = add_overlay(reach_overlay());
  if (map_.wants_game_view)
    world_.first_view = objects_.pose_of(
        usual_camera(sites_.starts.empty() ? world_.layout.extent().centre() : position_of(sites_.starts[0])));
}

const WarcraftSource::Painted& WarcraftSource::painted() const {
  return painted_.get([&] {
    PictureIndex::Painted pictures = index_.paint(map_);
    Painted result{{}, std::move(pictures.ground_colours), std::move(pictures.wall_colours)};
    result.art.pictures = std::move(pictures.pictures);
    return result;
  });
}

void WarcraftSource::paint(const Patch& patch, Surface& surface) const {
  MapPainter{map_, ground_shape_, stacks_, index_, painted().ground_colours, painted().wall_colours}.paint(patch,
                                                                                                           surface);
}

Rgba WarcraftSource::overlay_at(int overlay, glm::dvec2 position) const {
  const glm::ivec2 cell = world_.layout.cell_at(position) * kPathingCellsPerTile / kTileCells;
  if (overlay == unseen_overlay_)
    return unseen_.get([&] { return paint_unseen(objects_, world_.layout); })(cell.x, cell.y);
  if (overlay == reach_overlay_) return reach_.get([&] { return paint_reach(sites_, pathing_); })(cell.x, cell.y);
  return inspector().overlay_at(overlay, position);
}

Record WarcraftSource::cell_at(glm::dvec2 position) const { return inspector().cell_at(position); }

std::string WarcraftSource::name_patch(glm::dvec2 position) const {
  const glm::ivec2 first = world_.layout.cell_at(position) / world_.patch_cells * world_.patch_cells;
  const glm::ivec2 last = glm::min(first + world_.patch_cells, world_.layout.cells) - 1;
  return fmt::format("tiles {},{} to {},{}", first.x / kTileCells, first.y / kTileCells, last.x / kTileCells,
                     last.y / kTileCells);
}

std::vector<Fingerprint> WarcraftSource::fingerprint(const CellRect& patch) const {
  return fingerprint_tiles(map_, {patch.min / kTileCells, patch.max / kTileCells});
}

void WarcraftSource::check(Findings& findings, const Progress& /*progress*/) const {
  check_map(map_, ground_shape_, world_, findings);
  check_objects(objects_, world_.layout.extent(), findings);
  if (sites_.is_melee(map_)) check_reach(sites_, objects_, pathing_, *this, findings);
  for (const Warnings& faults : {map_.unread, later_warnings()}) {
    for (const std::string& fault : faults) findings.note_unread(fault);
  }
}

Summary WarcraftSource::summarise() const {
  const Terrain& terrain = map_.terrain;
  const auto [lowest, highest] = editor_height_range(terrain);
  const auto ids = [](const std::vector<std::string>& stored) {
    Value::List list;
    for (const std::string& id : stored) list.emplace_back(to_utf8(id));
    return list;
  };
  const auto count = [&](const auto& matches) {
    return std::count_if(objects_.placed().begin(), objects_.placed().end(), matches);
  };
  const auto pieces = std::count_if(map_.doodads.begin(), map_.doodads.end(),
                                    [](const Placement& each) { return each.is_terrain_doodad; });
  Record details{{"version", terrain.version},
                 {"tileset", to_utf8({&terrain.tileset, 1})},
                 {"tileset_name", tileset_name(terrain.tileset)},
                 {"width", terrain.points.width()},
                 {"height", terrain.points.height()},
                 {"ground_tiles", ids(terrain.ground_tiles)},
                 {"cliff_tiles", ids(terrain.cliff_tiles)},
                 {"min_height", lowest},
                 {"max_height", highest},
                 {"author", map_.info.author},
                 {"description", map_.info.description},
                 {"players", map_.info.players.size()},
                 {"suggested_players", map_.info.suggested_players},
                 {"trees", count([&](const PlacedObject& each) {
                    return objects_.recipe_of(each).type->is_tree() && !objects_.recipe_of(each).is_dead &&
                           world_.layout.extent().contains(each.position);
                  })},
                 {"doodads", std::ssize(map_.doodads) - pieces},
                 {"terrain_doodads", pieces},
                 {"units", map_.units.size()},
                 {"units_from_script", std::count_if(map_.units.begin(), map_.units.end(),
                                                     [](const Placement& each) { return each.is_from_script; })},
                 {"regions", map_.regions.size()},
                 {"cameras", map_.cameras.size()},
                 {"gold_mines", count([&](const PlacedObject& each) {
                    return each.kind == MapObjects::kUnit && objects_.type_of(each).is_gold_mine();
                  })},
                 {"textures_found", std::count_if(map_.grounds.begin(), map_.grounds.end(),
                                                  [](const GroundTexture& ground) { return !ground.atlas.empty(); })}};
  if (!map_.chapters.empty())
    details.insert(details.end(), {{"chapter", map_.chapter}, {"chapters", Value::list_of(map_.chapters)}});
  return {{{world_.layout.extent().min, lowest}, {world_.layout.extent().max, highest}}, details};
}

}  // namespace overland::warcraft
