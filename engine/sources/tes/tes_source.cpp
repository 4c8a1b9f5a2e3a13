#include "engine/sources/tes/tes_source.h"

#include <cmath>

#include <fmt/core.h>

#include "engine/kit/height_estimate.h"
#include "engine/sources/tes/land_check.h"
#include "engine/sources/tes/land_inspector.h"
#include "engine/sources/tes/land_painter.h"
#include "engine/support/colour.h"
#include "engine/support/digest.h"

namespace overland::tes {
namespace {

constexpr uint8_t kOverlayAlpha = 150;
constexpr size_t kSampledCells = 96;
constexpr double kHeightMargin = 32'768;

const char* game_name(Game game) {
  constexpr std::array kNames{"Morrowind", "Oblivion", "Fallout 3", "Fallout: New Vegas", "Skyrim", "Fallout 4"};
  return kNames.at(static_cast<size_t>(game));
}

}  // namespace

TesSource::TesSource(LoadOrder order, const OpenOptions& options)
    : order_(std::move(order)),
      worldspace_(merge_worldspace(order_, options.world)),
      store_(order_, worldspace_, log_) {
  world_.format = "tes";
  world_.name = worldspace_.name;
  world_.metres_per_unit = kMetresPerUnit;
  world_.parts = worldspace_.all_names;
  world_.part = worldspace_.name;
  world_.files = order_.files;
  world_.warnings = order_.warnings;
  lay_out();
  const auto heights_of = [&](int number, const auto& note) {
    const std::shared_ptr<const Cell> cell = store_.cell(number);
    for (const float height : cell->land.heights.values()) note(height);
  };
  estimate_heights(worldspace_.cells.size(), kSampledCells, kHeightMargin, heights_of, world_);
  list_places_and_plugins();
}

void TesSource::lay_out() {
  const int across = store_.cells_across();
  glm::ivec2 last_cell = first_cell_ = worldspace_.cells[0].position;
  for (const CellEntry& entry : worldspace_.cells) {
    first_cell_ = glm::min(first_cell_, entry.position);
    last_cell = glm::max(last_cell, entry.position);
  }
  world_.layout = {glm::dvec2(first_cell_ * across) * kVertexSpacing, kVertexSpacing,
                   (last_cell - first_cell_ + 1) * across, across / 2};
  world_.patch_cells = across;
  std::vector<glm::ivec2> squares;
  std::vector<double> weights;
  for (const CellEntry& entry : worldspace_.cells) {
    squares.push_back(entry.position - first_cell_);
    weights.push_back(entry.land.place.size);  // sculpted and painted cells are the large ones
  }
  occupancy_ = Occupancy(squares, across);
  for (size_t i = squares.size(); i-- > 0 && squares.size() > 1;) {
    if (worldspace_.cells[i].hidden_quadrants != kAllQuadrants) continue;
    squares[i] = squares.back();
    weights[i] = weights.back();
    squares.pop_back();
    weights.pop_back();
  }
  const CellRect cluster = Occupancy::largest_cluster(squares, weights);
  world_.focus = {world_.layout.to_world(cluster.min * across), world_.layout.to_world(cluster.max * across)};
}

void TesSource::list_places_and_plugins() {
  const double side = store_.cells_across() * kVertexSpacing;
  for (const CellEntry& entry : worldspace_.cells) {
    if (entry.editor_id.empty() || entry.editor_id.starts_with("Wilderness")) continue;
    world_.places.push_back({entry.editor_id, fmt::format("cell {},{}", entry.position.x, entry.position.y),
                             (glm::dvec2(entry.position) + 0.5) * side, side * 0.6, 0});
  }
  Overlay& overlay = world_.overlays.emplace_back(Overlay{"plugin", "The plugin whose land each cell shows", {}});
  plugin_colours_.resize(order_.plugins.size());
  for (size_t plugin = 0; plugin < order_.plugins.size(); ++plugin) {
    if (!worldspace_.files[plugin]) continue;
    plugin_colours_[plugin] = distinct_colour(overlay.legend.size(), kOverlayAlpha);
    overlay.legend.push_back({plugin_colours_[plugin], order_.plugins[plugin].name});
  }
}

const LandTextures& TesSource::textures() const {
  return textures_.get([&] { return LandTextures(order_, worldspace_, log_); });
}

void TesSource::sample_patch(const SampleGrid& grid, Grid<float>& heights) const {
  LandGrid cells = land();
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      const LandGrid::Spot spot = cells.spot_in(grid.first, grid.at(i, j));
      heights(i, j) = spot.cell >= 0 ? cells.height(spot) : std::nanf("");
    }
  }
}

void TesSource::paint(const Patch& patch, Surface& surface) const { paint_land(land(), textures(), patch, surface); }

Rgba TesSource::overlay_at(int /*overlay*/, glm::dvec2 position) const {
  const glm::ivec2 cell = world_.layout.cell_at(position);
  const LandGrid::Spot spot = land().spot_in(cell, cell);
  if (spot.cell < 0) return kTransparent;
  // A chessboard, so that the cells of one plugin can be told apart.
  const CellEntry& entry = worldspace_.cells[spot.cell];
  return to_rgba(
      to_vec3(plugin_colours_[entry.plugin]) * ((entry.position.x + entry.position.y) % 2 == 0 ? 1.0F : 0.85F),
      kOverlayAlpha);
}

Record TesSource::cell_at(glm::dvec2 position) const {
  LandGrid cells = land();
  const glm::ivec2 sample = world_.layout.nearest_sample(position);
  LandGrid::Spot spot = cells.spot_in(world_.layout.cell_at(position), sample);
  if (spot.cell < 0) spot = cells.owner_of(sample);
  if (spot.cell < 0) return {};
  const LandTextures* made = textures_.peek();
  return describe_vertex(order_, cells, spot, [&](FormKey key) {
    return made != nullptr ? std::optional(made->paint_for(key).level.picture) : std::nullopt;
  });
}

std::string TesSource::name_patch(glm::dvec2 position) const {
  const glm::ivec2 cell = first_cell_ + world_.layout.cell_at(position) / store_.cells_across();
  return fmt::format("cell {},{}", cell.x, cell.y);
}

std::vector<Fingerprint> TesSource::fingerprint(const CellRect& patch) const {
  const int number = worldspace_.find(first_cell_ + patch.min / store_.cells_across());
  if (number < 0) return {};
  const std::shared_ptr<const Cell> cell = store_.cell(number);
  // Form ids change with the list of masters, so only the part within their plugin counts. Layers have no order.
  constexpr FormKey kWithinPlugin = 0xFFFFFF;
  uint64_t textures = 0;
  for (size_t quadrant = 0; quadrant < cell->quadrants.size(); ++quadrant) {
    for (const TextureWeights& layer : cell->quadrants.at(quadrant))
      textures += Digest().add(quadrant, layer.texture & kWithinPlugin).add_bytes(layer.weights.values()).value();
  }
  return {{"heights", Digest().add_bytes(cell->land.heights.values()).value()},
          {"textures", textures},
          {"colours", Digest().add_bytes(cell->land.colours.values()).value()},
          {"normals", Digest().add_bytes(cell->land.normals.values()).value()}};
}

void TesSource::check(Findings& findings, const Progress& progress) const {
  check_land(order_, worldspace_, store_, findings, progress);
}

Summary TesSource::summarise() const {
  constexpr double kFar = HUGE_VAL;
  Box sculpted{glm::dvec3(kFar), glm::dvec3(-kFar)};  // in cells and heights
  Box bounds{{world_.layout.extent().min, kFar}, {world_.layout.extent().max, -kFar}};
  size_t count = 0;
  for (int number = 0; number < std::ssize(worldspace_.cells); ++number) {
    const std::shared_ptr<const Cell> cell = store_.cell(number);
    const auto [lowest, highest] =
        std::minmax_element(cell->land.heights.values().begin(), cell->land.heights.values().end());
    bounds.min.z = std::min<double>(bounds.min.z, *lowest);
    bounds.max.z = std::max<double>(bounds.max.z, *highest);
    if (!cell->stores_heights) continue;
    const glm::dvec2 position = worldspace_.cells[number].position;
    sculpted = sculpted.joined({{position, *lowest}, {position, *highest}});
    ++count;
  }
  const auto cell_of = [&](glm::dvec3 corner) {
    return count > 0 ? Value::List{static_cast<int>(corner.x), static_cast<int>(corner.y)} : Value();
  };
  Value::List plugins;
  for (const Plugin& plugin : order_.plugins) plugins.emplace_back(plugin.name);
  return {bounds,
          {{"game", game_name(order_.game())},
           {"world", worldspace_.name},
           {"land_from", worldspace_.land_from.empty() ? Value() : worldspace_.land_from},
           {"worlds", Value::list_of(worldspace_.all_names)},
           {"plugins", plugins},
           {"land_cells", count},
           {"flat_cells", worldspace_.cells.size() - count},
           {"cell_min", cell_of(sculpted.min)},
           {"cell_max", cell_of(sculpted.max)},
           {"min_height", count > 0 ? Value(sculpted.min.z) : Value()},
           {"max_height", count > 0 ? Value(sculpted.max.z) : Value()}}};
}

}  // namespace overland::tes
