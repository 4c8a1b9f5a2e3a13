#include "engine/sources/daggerfall/daggerfall_source.h"

#include <fmt/core.h>

#include "engine/sources/daggerfall/inspect/landscape_check.h"
#include "engine/sources/daggerfall/inspect/landscape_views.h"
#include "engine/sources/daggerfall/land/faithful_land.h"
#include "engine/sources/daggerfall/options.h"
#include "engine/sources/daggerfall/paint/tile_painter.h"
#include "engine/sources/daggerfall/rich/country_painter.h"
#include "engine/sources/daggerfall/towns/streets.h"
#include "engine/support/parallel.h"
#include "engine/terrain/queries.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland::daggerfall {
namespace {

Landscape with_ceiling(Landscape landscape, const OpenOptions& options) {
  if (const std::optional<double> metres = ceiling_metres(options))
    landscape.style.ceiling = static_cast<float>(*metres / kMetresPerHeight);
  return landscape;
}

/// Over its roofs to the sea. Nothing if the map has no such city.
std::optional<Pose> view_of_wayrest(const Landscape& landscape, const Sites& sites) {
  const Site* city = sites.at({859, landscape.height() - 1 - 244});
  if (city == nullptr || city->location->type != LocationType::kCity) return std::nullopt;
  const glm::dvec3 middle(glm::dvec2(city->corner + kPixelTiles / 2) * kTileMetres,
                          sites.level(*city) * kMetresPerHeight);
  return Pose{middle + glm::dvec3(-330, 620, 210), 158, -13};
}

/// Those that make a difference to this landscape. A generated one has only the one style.
std::vector<Setting> settings_of(const Landscape& landscape, double highest) {
  std::vector<Setting> settings;
  for (const Option& option : world_options()) {
    if (option.label.empty() || (option.name == "style" && landscape.woods_file.empty()) ||
        (option.name == "level" && !landscape.style.keeps_stored_heights))
      continue;
    settings.push_back({.option = option.name, .in_effect = {option.name == "ceiling" ? highest : 0, 0}});
  }
  return settings;
}

size_t count_models(const Site& site) {
  size_t count = 0;
  for (const Block* block : site.blocks) count += block != nullptr ? block->models.size() : 0;
  return count;
}

std::optional<Origin> stored_in(const std::string& file, uint64_t offset, std::string raw = {}) {
  if (file.empty()) return std::nullopt;
  return Origin{file, offset, std::move(raw)};
}

}  // namespace

DaggerfallSource::DaggerfallSource(Landscape landscape, const OpenOptions& options, std::optional<Pose> first_view)
    : landscape_(with_ceiling(std::move(landscape), options)),
      options_(options),
      field_(landscape_, options),
      sites_(landscape_, field_, options.level),
      land_(make_land()),
      cover_(landscape_, field_, sites_, *land_, options.soft_climates),
      models_(landscape_, options.season),
      towns_(landscape_, sites_, models_, options.season),
      objects_(landscape_, sites_, models_, [this](const Site& site, glm::dvec2 at) { return ground_of(site, at); }) {
  if (!painter_) painter_ = std::make_unique<TilePainter>(landscape_, sites_, cover_, options.season);
  if (landscape_.roads_ring_towns) sites_.ring_those_on(land_->network(), landscape_.style.kind == LandStyle::kRich);
  world_.format = landscape_.format;
  world_.name = landscape_.name;
  world_.layout = {.spacing = kTileMetres, .cells = glm::ivec2(landscape_.width(), landscape_.height()) * kPixelTiles};
  world_.sea_colour = kDeepSeaColour;
  world_.lowest = kSeaMetres;
  world_.highest = land_->ceiling();
  world_.is_solid = true;
  world_.far_relief = landscape_.style.far_relief;
  world_.goes_on_outside = !landscape_.woods_file.empty();  // a generated world is an island
  world_.error_leeway = landscape_.style.error_leeway;
  world_.tile_cells = landscape_.style.kind == LandStyle::kFaithful ? 1 : 0;
  world_.patch_cells = kPixelTiles;
  world_.overlays = landscape_overlays(landscape_);
  world_.settings = settings_of(landscape_, world_.highest);
  world_.first_view = first_view ? first_view : view_of_wayrest(landscape_, sites_);
  world_.files = landscape_.files;
  world_.warnings = landscape_.warnings;
  if (const std::optional<std::string> warning = ceiling_warning(landscape_, field_))
    world_.warnings.push_back(*warning);
  world_.places.reserve(sites_.all().size());
  for (const Site& site : sites_.all()) world_.places.push_back(place_of(site, landscape_));
}

std::unique_ptr<Land> DaggerfallSource::make_land() {
  if (landscape_.style.kind == LandStyle::kFaithful)
    return std::make_unique<FaithfulLand>(landscape_, field_, sites_, options_);
  // Much of the planning can use only one core, so another finds the biomes meanwhile.
  std::unique_ptr<RichLand> land;
  std::optional<Biomes> biomes;
  in_parallel({[&] { land = std::make_unique<RichLand>(landscape_, field_, sites_, options_); },
               [&] { biomes.emplace(landscape_, field_, sites_, options_.soft_climates); }});
  painter_ =
      std::make_unique<CountryPainter>(landscape_, field_, sites_, *land, std::move(biomes).value(), options_.season);
  return land;
}

void DaggerfallSource::sample_heights(const SampleGrid& grid, Grid<float>& heights) const {
  land_->sample(grid, heights);
}

void DaggerfallSource::paint(const Patch& patch, Surface& surface) const {
  painter_->paint(patch, surface);
  towns_.paint(patch, surface);
  surface.hidden_error = land_->hidden_error(patch);
}

double DaggerfallSource::ground_of(const Site& site, glm::dvec2 position) const {
  const double level = sites_.level(site) * kMetresPerHeight;
  return options_.flatten ? level : height_at(*this, position).value_or(level);
}

std::optional<Pose> DaggerfallSource::street_near(glm::dvec2 position) const {
  const Site* site = sites_.at(world_.layout.cell_at(position) / kPixelTiles);
  std::optional<Pose> street = site != nullptr ? street_in(*site, position) : std::nullopt;
  if (street) street->position.z = ground_of(*site, street->position);
  return street;
}

Record DaggerfallSource::cell_at(glm::dvec2 position) const {
  const glm::ivec2 tile = world_.layout.cell_at(position);
  const int x = tile.x / kPixelTiles;
  const int y = landscape_.height() - 1 - tile.y / kPixelTiles;
  const Woods& woods = landscape_.woods;
  const Site* site = sites_.at(tile / kPixelTiles);
  const bool has_climate = !landscape_.climate.empty();

  Value::List control;
  for (size_t row = 0; row < kControlSide; ++row) {
    control.push_back(Value::list_of(std::span(woods.control(x, y)).subspan(row * kControlSide, kControlSide)));
  }
  Record cell{
      {"x", x},
      {"y", y},
      {"elevation", woods.elevation(x, y),
       stored_in(landscape_.woods_file, woods.elevation_offset + y * landscape_.width() + x)},
      {"control_heights", control,
       stored_in(landscape_.woods_file, woods.control_offsets.empty() ? 0 : woods.control_offsets(x, y))},
      {"climate", has_climate ? Value(landscape_.climate(x, y)) : Value()},
      {"climate_name", has_climate ? Value(climate_of(landscape_.climate(x, y)).name) : Value()},
      {"region", landscape_.region.empty() ? std::nullopt : region_name(landscape_, landscape_.region(x, y))},
      {"location", site != nullptr ? Value(site->location->name) : Value(),
       site != nullptr ? stored_in(landscape_.maps_file, site->location->offset) : std::nullopt},
      {"tile", describe_tile(tile)},
  };
  if (Record routes = describe_routes(x, y); !routes.empty()) cell.push_back({"roads", std::move(routes)});
  if (site != nullptr) {
    cell.push_back({"site", Record{{"type", kind_name(site->location->type)},
                                   {"blocks", Value::List{site->location->width, site->location->height}},
                                   {"models", count_models(*site)},
                                   {"level", sites_.level(*site) * kMetresPerHeight},
                                   {"flattening", site->scale_map.weight(tile - site->corner)}}});
  }
  return cell;
}

/// Empty without `--roads`: what is generated is not passed off as stored.
Record DaggerfallSource::describe_routes(int x, int y) const {
  if (!landscape_.has_routes()) return {};
  Record routes;
  for (size_t kind = 0; kind < kRouteKinds; ++kind) {
    const Grid<uint8_t>& network = landscape_.routes.at(kind);
    routes.push_back({kRouteNames.at(kind), network.empty() ? 0 : network(x, y),
                      stored_in(landscape_.route_files.at(kind), static_cast<uint64_t>(y) * landscape_.width() + x)});
  }
  return routes;
}

/// The rich style draws no tiles, and names the one that the game's rules would lay on its land.
Record DaggerfallSource::describe_tile(glm::ivec2 tile) const {
  Grid<float> heights(2, 2);
  sample_heights({tile, 1, {2, 2}}, heights);
  const Grid<Cover> cover = cover_.sample({tile, 1, {2, 2}}, heights);
  const Cover& here = cover(0, 0);
  const Site* site = sites_.at(tile / kPixelTiles);
  const TileByte chosen = choose_tile(site, {tile, 1, {2, 2}}, cover, {0, 0});
  glm::ivec2 within(0);
  const Block* block = site != nullptr ? site->block_at(tile - site->corner, within) : nullptr;
  std::optional<Origin> origin;
  if (block != nullptr) {
    origin = stored_in(landscape_.blocks_file, block->tiles_offset + within.y * kBlockTiles + within.x,
                       fmt::format("0x{:02X}", block->tiles(within.x, within.y).bits));
  }
  return {{"x", tile.x % kPixelTiles},
          {"y", tile.y % kPixelTiles},
          {"archive", ground_archive(here.set, season_in(landscape_, here.climate, options_.season))},
          {"record", chosen.record(), origin,
           world_.tile_cells > 0 ? std::optional(picture_of(here.set, chosen.record())) : std::nullopt},
          {"quarter_turns", chosen.turns()},
          {"block", block != nullptr ? Value(to_utf8(block->name)) : Value()}};
}

Rgba DaggerfallSource::overlay_at(int overlay, glm::dvec2 position) const {
  return landscape_overlay_at(landscape_, sites_, overlay, world_.layout.cell_at(position));
}

std::string DaggerfallSource::name_patch(glm::dvec2 position) const {
  const glm::ivec2 pixel = world_.layout.cell_at(position) / kPixelTiles;
  return fmt::format("pixel {},{}", pixel.x, landscape_.height() - 1 - pixel.y);
}

std::vector<Fingerprint> DaggerfallSource::fingerprint(const CellRect& patch) const {
  return prints_.get([&] { return PixelPrints(landscape_, field_, sites_); }).of(patch.min / kPixelTiles);
}

void DaggerfallSource::check(Findings& findings, const Progress& /*progress*/) const {
  check_landscape(landscape_, field_, sites_, findings);
  for (const std::string& fault : landscape_.unread) findings.note_unread(fault);
}

const Climate* DaggerfallSource::climate() const {
  return &climate_.get([&] { return climate_in(landscape_, options_.season); });
}

const Gazetteer* DaggerfallSource::gazetteer() const {
  return &gazetteer_.get([&] { return gazetteer_of(landscape_, sites_, land_->routes()); });
}

Summary DaggerfallSource::summarise() const {
  // Finer than the stored heights, but not every sample: there are eight billion.
  constexpr int kStride = kPixelTiles / 4;
  const glm::ivec2 count = world_.layout.cells / kStride + 1;
  Box bounds = world_.bounds();
  std::swap(bounds.min.z, bounds.max.z);
  Grid<float> band(count.x, kPixelTiles);
  for (int row = 0; row < count.y; row += band.height()) {
    ProgressScope::report(row, count.y);
    sample_heights({{0, row * kStride}, kStride, {band.width(), band.height()}}, band);
    const auto [lowest, highest] = std::minmax_element(band.values().begin(), band.values().end());
    bounds.min.z = std::min<double>(bounds.min.z, *lowest);
    bounds.max.z = std::max<double>(bounds.max.z, *highest);
  }
  return {bounds,
          {{"width", landscape_.width()},
           {"height", landscape_.height()},
           {"locations", landscape_.locations.size()},
           {"models", landscape_.stored_models},
           {"style", kStyleNames.at(landscape_.style.kind)}}};
}

}  // namespace overland::daggerfall
