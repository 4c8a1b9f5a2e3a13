#include "engine/sources/heightmap/heightmap_source.h"

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "engine/sources/heightmap/height_check.h"
#include "formats/progress_scope.h"
#include "formats/text/text.h"

namespace overland::heightmap {
namespace {

constexpr const char* kGuessedVoids =
    "samples far off the rest are taken for voids; --no-data none keeps them, and --no-data VALUE names another mark";

std::optional<double> middle_latitude(const Mosaic& mosaic) {
  const Placement& placement = mosaic.survey().placement;
  const std::optional<glm::dvec2> degrees = placement.system.degrees_at(placement.at(mosaic.survey().middle()));
  return degrees ? std::optional(degrees->y) : std::nullopt;
}

std::string name_of(std::span<const std::filesystem::path> paths) {
  const std::string first = to_utf8(platform::full_path(paths[0] / "").parent_path().filename().string());
  return paths.size() == 1 ? first : fmt::format("{} and {} more", first, paths.size() - 1);
}

}  // namespace

HeightmapSource::HeightmapSource(std::span<const std::filesystem::path> paths, const Stated& stated)
    : mosaic_(paths, stated),
      filled_(mosaic_, stated),
      cover_(filled_, mosaic_.spacing().x, !mosaic_.meaning().height_range, middle_latitude(mosaic_)) {
  world_.format = "heightmap";
  world_.name = name_of(paths);
  world_.layout = {
      .spacing = mosaic_.spacing().x, .cells = mosaic_.size() - 1, .aspect = mosaic_.spacing().y / mosaic_.spacing().x};
  world_.goes_on_outside = !filled_.has_holes() && !filled_.is_island() && filled_.sea() != Sea::kDeep;
  world_.is_solid = !filled_.may_have_holes();
  world_.lowest = filled_.possible_range().x;
  world_.highest = filled_.possible_range().y;
  world_.usual_heights = filled_.seen_range();
  if (filled_.sea() == Sea::kLevel) world_.sea_colour = GroundCover::kSeaColour;
  if (filled_.sea() == Sea::kDeep) world_.open_water = {0, GroundCover::kSeaColour};
  world_.warnings = mosaic_.warnings();
  if (const std::string warning = warning_of_guessed_voids(); !warning.empty()) world_.warnings.push_back(warning);
  for (const Tile& tile : mosaic_.tiles())
    world_.files.insert(world_.files.end(), tile.side_files.begin(), tile.side_files.end());
  for (const Tile& tile : mosaic_.tiles()) world_.files.push_back(tile.path);
  describe_import();
}

std::string HeightmapSource::warning_of_guessed_voids() const {
  const std::vector<const Tile*>& tiles = mosaic_.meaning().with_guessed_voids;
  const auto met =
      std::find_if(tiles.begin(), tiles.end(), [](const Tile* tile) { return tile->has_met_void->load(); });
  if (met == tiles.end()) return {};
  return (*met)->path.string() + ": " + kGuessedVoids;
}

Warnings HeightmapSource::later_warnings() const {
  const bool is_said = std::any_of(world_.warnings.begin(), world_.warnings.end(),
                                   [](const std::string& each) { return each.ends_with(kGuessedVoids); });
  const std::string warning = is_said ? "" : warning_of_guessed_voids();
  return warning.empty() ? Warnings() : Warnings{warning};
}

void HeightmapSource::describe_import() {
  constexpr std::array kSeas{"none", "level, at 0", "at 0, over its floor"};
  const Tile& first = mosaic_.tiles()[0];
  Record& facts = world_.import_facts;
  facts = {{"file", fmt::format("{}, {} x {}", first.format, mosaic_.size().x, mosaic_.size().y)},
           {"samples", first.samples},
           {"heights", mosaic_.meaning().in_words}};
  if (mosaic_.tiles().size() > 1)
    facts.push_back({"tiles", fmt::format("{}, {}", mosaic_.tiles().size(), mosaic_.arrangement())});
  if (const CoordinateSystem& system = mosaic_.survey().placement.system; mosaic_.survey().is_placed) {
    constexpr std::array kBodies{"the Earth", "the Moon", "Mars", "another body"};
    facts.push_back({"system", system.title()});
    if (system.is_stated()) facts.push_back({"body", kBodies.at(static_cast<size_t>(system.ellipsoid.body()))});
  }
  facts.push_back({"voids", !filled_.has_voids()  ? "none seen"
                            : filled_.has_holes() ? "large ones are holes"
                                                  : "filled for drawing"});
  facts.push_back({"sea", kSeas.at(static_cast<size_t>(filled_.sea()))});
  facts.push_back({"assumed", mosaic_.assumptions().empty() ? "nothing" : joined(mosaic_.assumptions(), " ")});
  world_.histogram = filled_.histogram();

  world_.settings = {{.option = "spacing", .in_effect = mosaic_.spacing()}};
  if (first.type.bytes != 3)
    world_.settings.push_back(
        {.option = "height-range", .in_effect = first.to_metres.y + first.to_metres.x * first.code_range()});
  if (first.format == "raw file") {
    world_.settings.push_back({"samples", {"u8", "u16", "s16", "u16be", "s16be", "f32", "f32be", "f64"}});
    world_.settings.push_back({.option = "columns", .in_effect = {first.size().x, 0}});
  } else if (!SampleType::named(first.samples)) {
    world_.settings.push_back({"samples", {"terrarium", "terrain-rgb", "gsi", "luminance"}});
  }
  for (const char* option : {"no-data", "height-unit", "first-row", "sea", "cover", "drape"})
    world_.settings.push_back({option});
}

float HeightmapSource::stored_height(glm::ivec2 sample) const {
  Grid<float> height(1, 1);
  mosaic_.read({sample}, height);
  return height(0, 0);
}

std::optional<bool> HeightmapSource::has_data_at(glm::dvec2 position) const {
  const Layout& layout = world_.layout;
  if (!mosaic_.may_have_voids()) return std::nullopt;
  const bool is_inside = Rect{glm::dvec2(-1e-6), glm::dvec2(layout.cells) + 1e-6}.contains(layout.to_grid(position));
  return is_inside && !std::isnan(stored_height(layout.nearest_sample(position)));
}

void HeightmapSource::paint(const Patch& patch, Surface& surface) const { cover_.paint(*this, patch, surface); }

const GroundArt& HeightmapSource::art() const {
  return art_.get([&] { return cover_.paint_art(); });
}

void HeightmapSource::add_place(glm::ivec2 column_and_row, Record& cell) const {
  if (!mosaic_.survey().is_placed) return;
  const Placement& placement = mosaic_.survey().placement;
  const glm::dvec2 coordinates = placement.at(column_and_row);
  const std::optional<glm::dvec2> degrees = placement.system.degrees_at(coordinates);
  // A map that is joined across 180 degrees goes on counting, but its files do not.
  const bool is_past_end =
      placement.system.is_geographic() && mosaic_.tiles().size() > 1 && placement.first.x < 180 && coordinates.x > 180;
  cell.push_back({"easting", is_past_end ? coordinates.x - 360 : coordinates.x});
  cell.push_back({"northing", coordinates.y});
  if (!degrees) return;
  cell.push_back({"latitude", degrees->y});
  cell.push_back({"longitude", degrees->x});
  // Numbers are shown with three decimals, which here are 100 m.
  if (placement.system.ellipsoid.body() == Body::kEarth)
    cell.push_back({"on_earth", fmt::format("{:.6f}, {:.6f}", degrees->y, degrees->x)});
}

Record HeightmapSource::cell_at(glm::dvec2 position) const {
  const glm::ivec2 sample = world_.layout.nearest_sample(position);
  const glm::ivec2 place = mosaic_.column_and_row(sample);
  Record cell{{"x", sample.x}, {"y", sample.y}, {"row", place.y}};
  const Tile* tile = mosaic_.tile_at(sample);
  if (tile != nullptr) {
    const glm::ivec2 at = place - tile->corner;
    const float value = tile->read_values({at.x}, {at.y})(0, 0);
    Field code{"code", std::isnan(value)                             ? Value()
                       : tile->type.kind == SampleType::Kind::kFloat ? Value(value)
                                                                     : Value(std::llround(value))};
    if (const std::optional<uint64_t> offset = tile->raster->offset_of(tile->as_stored(at)))
      code.origin = {tile->path.string(), *offset};
    cell.push_back(code);
  }
  const float height = stored_height(sample);
  cell.push_back({"height", std::isnan(height) ? Value() : height});
  if (std::isnan(height)) cell.push_back({"void", "no data; what is drawn here is made up"});
  add_place(place, cell);
  if (tile != nullptr && mosaic_.tiles().size() > 1) cell.push_back({"tile", to_utf8(tile->path.filename().string())});
  return cell;
}

void HeightmapSource::check(Findings& findings, const Progress& progress) const {
  const ProgressScope scope(progress);
  check_heights(mosaic_, filled_, world_.layout, findings);
  for (const std::string& part : mosaic_.unread()) findings.note_unread(part);
}

Summary HeightmapSource::summarise() const {
  const Statistics all = measure_heights(mosaic_);
  const bool has_data = all.range.x <= all.range.y;
  Box bounds = world_.bounds();
  if (has_data) std::tie(bounds.min.z, bounds.max.z) = std::pair(all.range.x, all.range.y);
  const std::optional<glm::dvec2> range = mosaic_.meaning().height_range;
  Record details{{"width", mosaic_.size().x},
                 {"height", mosaic_.size().y},
                 {"bits", 8 * mosaic_.tiles()[0].type.bytes},
                 {"spacing", mosaic_.spacing().x},
                 {"spacing_north", mosaic_.spacing().y},
                 {"height_range", range ? Value::List{range->x, range->y} : Value::List{bounds.min.z, bounds.max.z}},
                 {"min_height", has_data ? Value(all.range.x) : Value()},
                 {"max_height", has_data ? Value(all.range.y) : Value()},
                 {"no_data", all.voids}};
  details.insert(details.end(), world_.import_facts.begin(), world_.import_facts.end());
  return {bounds, details};
}

}  // namespace overland::heightmap
