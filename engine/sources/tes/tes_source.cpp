#include "engine/sources/tes/tes_source.h"

#include <cmath>

#include <fmt/core.h>

#include "engine/art/water_colour.h"
#include "engine/kit/height_estimate.h"
#include "engine/kit/landform.h"
#include "engine/nature/wilds.h"
#include "engine/sources/tes/land_check.h"
#include "engine/sources/tes/land_focus.h"
#include "engine/sources/tes/land_inspector.h"
#include "engine/sources/tes/land_painter.h"
#include "engine/sources/tes/land_prints.h"
#include "engine/sources/tes/order_moves.h"
#include "engine/support/colour.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

constexpr uint8_t kOverlayAlpha = 150;
constexpr size_t kSampledCells = 96;
constexpr double kHeightMargin = 32'768;
constexpr float kOpenSeaMetres = 40;

const char* game_name(Game game) {
  constexpr std::array kNames{"Morrowind", "Oblivion", "Fallout 3", "Fallout: New Vegas", "Skyrim", "Fallout 4"};
  return kNames.at(static_cast<size_t>(game));
}

}  // namespace

TesSource::TesSource(std::shared_ptr<const LoadOrder> as_read, const OpenOptions& options,
                     std::shared_ptr<const LandTextures> earlier_textures)
    : as_read_(std::move(as_read)),
      options_(options),
      order_(rearranged(*as_read_, OrderEdits::in(options), world_.load_order)),
      merged_(order_),
      open_(choose_world()),
      worldspace_(open_),
      store_(order_, worldspace_, log_),
      earlier_textures_(std::move(earlier_textures)),
      objects_(order_, open_.key, [this]() -> const MergedReferences& { return references(); }),
      navmeshes_(order_, open_.key, log_) {
  world_.format = "tes";
  world_.name = worldspace_.name;
  world_.metres_per_unit = kMetresPerUnit;
  world_.parts = merged_.names();
  world_.part = worldspace_.name;
  world_.files = order_.files;
  world_.warnings = order_.warnings;
  for (const Plugin& plugin : order_.plugins) {
    if (const size_t count = plugin.file->index().bad_checksums; count > 0)
      world_.warnings.push_back(plugin.file->path().string() + ": has a wrong zlib checksum in " +
                                counted(count, "record") + " of cells, worldspaces or textures, which may be misread");
  }
  lay_out();
  list_places();
  list_plugins();
  if (order_.game() >= Game::kFallout3) world_.overlays.push_back(NavmeshOverlay::legend());
  const auto heights_of = [&](int number, const auto& note) {
    const std::shared_ptr<const Cell> cell = store_.cell(number);
    for (const float height : cell->land.heights.values()) note(height);
  };
  estimate_heights(worldspace_.cells.size(), kSampledCells, kHeightMargin, heights_of, world_);
  add_sea();
}

const MergedWorld& TesSource::choose_world() {
  const MergedWorld& chosen = !options_.world.empty()         ? merged_.named(options_.world)
                              : options_.opens_what_is_edited ? merged_.edited_by(order_.last_given)
                                                              : *merged_.worlds()[0];
  if (const std::string shown = OrderEdits::in(options_).shown; !shown.empty()) merged_.show(chosen, shown);
  return chosen;
}

std::unique_ptr<Source> TesSource::reopened(const OpenOptions& options) const {
  if (options.game_data != options_.game_data || options.code_page != options_.code_page) return nullptr;
  return std::make_unique<TesSource>(as_read_, options, textures_.peek() != nullptr ? *textures_.peek() : nullptr);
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
  gazetteer_ = {"cell", first_cell_};
  std::vector<glm::ivec2> squares;
  squares.reserve(worldspace_.cells.size());
  for (const CellEntry& entry : worldspace_.cells) squares.push_back(entry.position - first_cell_);
  occupancy_ = Occupancy(squares, across);
  const Rect focus = focus_of(order_, worldspace_);
  world_.focus = {focus.min * (across * kVertexSpacing), focus.max * (across * kVertexSpacing)};
}

void TesSource::list_places() {
  const double side = store_.cells_across() * kVertexSpacing;
  for (const CellEntry& entry : worldspace_.cells) {
    if (entry.editor_id.empty() || entry.editor_id.starts_with("Wilderness")) continue;
    world_.places.push_back({std::string(entry.editor_id),
                             fmt::format("cell {},{}", entry.position.x, entry.position.y),
                             (glm::dvec2(entry.position) + 0.5) * side, side * 0.6, 0});
  }
}

void TesSource::list_plugins() {
  std::vector<OrderEntry*> entries;  // by plugin
  for (OrderEntry& entry : world_.load_order) {
    if (entry.is_on) entries.push_back(&entry);
  }
  for (const auto& [position, cell] : worldspace_.owner.cells) {
    for (const LandVersion& version : cell.versions) ++entries[version.plugin]->patches;
    if (cell.land() != nullptr) ++entries[cell.versions.back().plugin]->patches_won;
  }
  Overlay& overlay = world_.overlays.emplace_back(Overlay{"plugin", "The plugin whose land each cell shows", {}});
  std::multimap<size_t, size_t, std::greater<>> winners;
  plugin_colours_.resize(entries.size());
  for (size_t plugin = 0; plugin < entries.size(); ++plugin) {
    if (entries[plugin]->patches_won == 0) continue;
    entries[plugin]->colour = plugin_colours_[plugin] = distinct_colour(overlay.legend.size(), kOverlayAlpha);
    overlay.legend.push_back({plugin_colours_[plugin], entries[plugin]->name});
    winners.emplace(entries[plugin]->patches_won, plugin);
  }
  for (const auto& [cells, plugin] : winners) order_.plugins[plugin].file->keep_open();
}

/// Every worldspace has a height for its water, also one that is meant to be dry. There it lies below all the land.
void TesSource::add_sea() {
  const std::optional<float> level = worldspace_.owner.water_height;
  if (level && (*level > worldspace_.owner.record.land_height || *level > world_.height_range().x))
    world_.open_water = {*level, natural_water(kOpenSeaMetres, 0)};
}

const LandTextures& TesSource::textures() const {
  return *textures_.get([&] {
    return earlier_textures_ && earlier_textures_->serves(order_, merged_.textures())
               ? earlier_textures_
               : std::make_shared<const LandTextures>(order_, merged_.textures(), log_);
  });
}

const MergedReferences& TesSource::references() const {
  return references_.get([&] {
    MergedReferences merged(order_);
    for (const std::string& fault : merged.faults()) log_.add(fault);
    return merged;
  });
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

void TesSource::paint(const Patch& patch, Surface& surface) const {
  constexpr int kSkyReach = 32;  // samples; a cell
  paint_land(land(), textures(), patch, surface);
  Landform(*this, patch, kSkyReach).shade(surface.colour);
  // No trees are made up: a plugin places its own.
  if (patch.wants_nature) lay_country(world_, patch, textures().patterns(), surface);
}

Rgba TesSource::overlay_at(int overlay, glm::dvec2 position) const {
  const glm::ivec2 cell = world_.layout.cell_at(position);
  const LandGrid::Spot spot = land().spot_in(cell, cell);
  if (spot.cell < 0) return kTransparent;
  const CellEntry& entry = worldspace_.cells[spot.cell];
  if (overlay > 0) {
    return navmeshes_.colour_at(entry.position,
                                glm::dvec3(position, store_.cell(spot.cell)->height_at(entry.position, position)));
  }
  // A chessboard, so that the cells of one plugin can be told apart.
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
  const auto* made = textures_.peek();
  Record record = describe_vertex(order_, merged_.textures(), cells, spot, [&](FormKey key) {
    return made != nullptr ? std::optional((*made)->paint_for(key).level) : std::nullopt;
  });
  // The game's command to go there.
  const glm::ivec2 cell = worldspace_.cells[spot.cell].position;
  record.push_back({"console", order_.game() == Game::kMorrowind
                                   ? fmt::format("coe {} {}", cell.x, cell.y)
                                   : fmt::format("cow {} {} {}", worldspace_.name, cell.x, cell.y)});
  return record;
}

glm::ivec2 TesSource::cell_position(glm::dvec2 position) const {
  return first_cell_ + world_.layout.cell_at(position) / store_.cells_across();
}

std::vector<PatchVersion> TesSource::versions_at(glm::dvec2 position) const {
  const MergedCell* cell = worldspace_.owner.find(cell_position(position));
  return cell != nullptr ? describe_versions(order_, worldspace_.owner, *cell) : std::vector<PatchVersion>();
}

std::string TesSource::name_patch(glm::dvec2 position) const {
  const glm::ivec2 cell = cell_position(position);
  return fmt::format("cell {},{}", cell.x, cell.y);
}

std::vector<Fingerprint> TesSource::fingerprint(const CellRect& patch) const {
  const int number = worldspace_.find(first_cell_ + patch.min / store_.cells_across());
  if (number < 0) return {};
  const CellEntry& entry = worldspace_.cells[number];
  return fingerprint_cell(order_.plugins[entry.plugin], entry, *store_.cell(number));
}

void TesSource::check(Findings& findings, const Progress& progress) const {
  const ProgressScope scope(progress);
  check_land(order_, merged_, references(), open_, log_, findings);
}

Summary TesSource::summarise() const {
  constexpr double kFar = HUGE_VAL;
  Box sculpted{glm::dvec3(kFar), glm::dvec3(-kFar)};  // in cells and heights
  Box bounds{{world_.layout.extent().min, kFar}, {world_.layout.extent().max, -kFar}};
  const uint64_t references = objects_.count();
  size_t count = 0;
  for (int number = 0; number < std::ssize(worldspace_.cells); ++number) {
    ProgressScope::report(number, static_cast<double>(worldspace_.cells.size()));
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
  Value::List groundcover;
  for (const Plugin& plugin : order_.plugins) (plugin.is_groundcover ? groundcover : plugins).emplace_back(plugin.name);
  return {bounds,
          {{"game", game_name(order_.game())},
           {"world", worldspace_.name},
           {"land_from", open_.land_owner == &open_ ? Value() : open_.land_owner->name},
           {"worlds", Value::list_of(world_.parts)},
           {"plugins", plugins},
           {"groundcover", groundcover},
           {"plugin_list", order_.list.empty() ? Value() : order_.list.string()},
           {"missing_plugins", Value::list_of(order_.missing)},
           {"land_cells", count},
           {"flat_cells", worldspace_.cells.size() - count},
           {"references", references},
           {"cell_min", cell_of(sculpted.min)},
           {"cell_max", cell_of(sculpted.max)},
           {"min_height", count > 0 ? Value(sculpted.min.z) : Value()},
           {"max_height", count > 0 ? Value(sculpted.max.z) : Value()}}};
}

}  // namespace overland::tes
