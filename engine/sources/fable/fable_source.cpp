#include "engine/sources/fable/fable_source.h"

#include <cmath>
#include <set>

#include <fmt/core.h>

#include "engine/art/mottling.h"
#include "engine/art/named_looks.h"
#include "engine/art/water_colour.h"
#include "engine/kit/height_estimate.h"
#include "engine/kit/landform.h"
#include "engine/nature/wilds.h"
#include "engine/sources/fable/level_check.h"
#include "engine/sources/fable/nav_prints.h"
#include "engine/sources/fable/nav_view.h"
#include "engine/sources/fable/point_view.h"
#include "engine/support/digest.h"
#include "formats/progress_scope.h"
#include "formats/text/suggestions.h"
#include "formats/text/text.h"

namespace overland::fable {
namespace {

constexpr int kFirstNavOverlay = static_cast<int>(PointOverlay::kCount);
constexpr int kCoarsestNavStride = 2;
constexpr int kLayersFromAfar = 5;
constexpr int kSkyReach = 32;  ///< metres
constexpr size_t kSampledLevels = 6;
constexpr double kHeightMargin = 2048;  ///< all that the format was made for

/// Weights go by theme, never by slot number, and are divided by their real sum. A nameless theme has no look, so it
/// only counts where there is no other.
void paint_point(const Ground& ground, const Blend& blend, const StandIns& stand_ins, const Mottling& mottling,
                 glm::ivec2 at, LayerMixer& mixer) {
  float sum = 0;
  for (size_t k = 0; k < 3; ++k)
    sum += ground.themes[blend.slots[k]].has_name ? static_cast<float>(blend.strengths[k]) : 0;
  if (sum == 0) mixer.add(at.x, at.y, stand_ins.paint_for(look_for_unknown(0, false)), 1);
  for (size_t k = 0; k < 3 && sum > 0; ++k) {
    const Theme& theme = ground.themes[blend.slots[k]];
    if (theme.has_name)
      mixer.add(at.x, at.y, mottling.apply(stand_ins.paint_for(theme.look), at.x, at.y),
                static_cast<float>(blend.strengths[k]) / sum);
  }
  mixer.finish_sample(at.x, at.y);
}

}  // namespace

FableSource::FableSource(Atlas atlas, const OpenOptions& options)
    : atlas_(std::move(atlas)),
      section_(options.nav_section),
      layer_(options.nav_layer),
      map_(atlas_),
      store_(atlas_, log_),
      ways_(atlas_, map_, store_, section_) {
  world_.format = "fable";
  world_.name = atlas_.name;
  world_.layout = map_.layout();
  world_.patch_cells = kTreeSide;
  world_.exposure = 1.15F;
  world_.files = atlas_.files;
  world_.warnings = atlas_.warnings;
  world_.overlays = point_overlays(atlas_.is_single_level ? store_.level(0).get() : nullptr);
  for (Overlay& overlay : nav_overlays()) world_.overlays.push_back(std::move(overlay));
  const auto heights_of = [&](int number, const auto& note) {
    const std::shared_ptr<const Level> level = store_.level(number);
    for (const HeightPoint& point : level->ground.points.values()) note(point.height);
  };
  estimate_heights(atlas_.levels.size(), kSampledLevels, kHeightMargin, heights_of, world_);
  list_places();
  list_sections();
}

void FableSource::list_places() {
  const Layout& layout = world_.layout;
  const auto add = [&](const std::string& name, const char* kind, const CellRect& cells, int importance) {
    const Rect area{layout.to_world(cells.min), layout.to_world(cells.max)};
    world_.places.push_back({name, kind, area.centre(), std::max(area.size().x, area.size().y) / 2, importance});
  };
  for (const RegionEntry& region : atlas_.regions) {
    CellRect cells = map_.cells_of(region.levels[0]);
    for (const int level : region.levels) cells = cells.joined(map_.cells_of(level));
    add(region.name, "region", cells, 200);
  }
  std::vector<glm::ivec2> squares;
  for (int number = 0; number < std::ssize(atlas_.levels) && !atlas_.is_single_level; ++number) {
    const LevelEntry& level = atlas_.levels[number];
    const CellRect cells = map_.cells_of(number);
    add(level.name, level.is_playable ? "level" : "backdrop level", cells, level.is_playable ? 100 : 0);
    for (int y = cells.min.y; y < cells.max.y; y += kTreeSide) {
      for (int x = cells.min.x; x < cells.max.x; x += kTreeSide) squares.emplace_back(x / kTreeSide, y / kTreeSide);
    }
  }
  if (squares.empty()) return;
  const CellRect cluster = Occupancy::largest_cluster(squares, std::vector<double>(squares.size(), 1));
  world_.focus = {layout.to_world(cluster.min * kTreeSide), layout.to_world(cluster.max * kTreeSide)};
  // From above all of a scattered world there would be only scraps to see, so the view is of the playable level that
  // has most land around it.
  constexpr double kLeastFill = 0.7;
  const auto fill_of = [&](const Rect& area) {
    const auto is_in = [&](glm::ivec2 square) {
      return area.contains(layout.to_world(square * kTreeSide + kTreeSide / 2));
    };
    return static_cast<double>(std::count_if(squares.begin(), squares.end(), is_in)) *
           std::pow(kTreeSide * layout.spacing, 2) / (area.size().x * area.size().y);
  };
  if (fill_of(*world_.focus) >= kLeastFill) return;
  double best = 0;
  for (int number = 0; number < std::ssize(atlas_.levels); ++number) {
    const Rect area{layout.to_world(map_.cells_of(number).min), layout.to_world(map_.cells_of(number).max)};
    const double merit = atlas_.levels[number].is_playable ? fill_of({area.min - area.size(), area.max + area.size()}) *
                                                                 std::pow(area.size().x * area.size().y, 0.25)
                                                           : 0;
    if (merit <= best) continue;
    best = merit;
    world_.focus = {area.min + area.size() / 8.0, area.max - area.size() / 8.0};
  }
}

void FableSource::list_sections() {
  std::set<std::string> names;
  for (const LevelEntry& level : atlas_.levels) names.insert(level.sections.begin(), level.sections.end());
  if (!names.empty()) world_.settings = {{"nav-section", {names.begin(), names.end()}}, {"nav-layer"}};
  if (section_.empty() || std::any_of(names.begin(), names.end(),
                                      [&](const std::string& name) { return equal_ignoring_case(name, section_); }))
    return;
  throw InputError(atlas_.files[0].string(),
                   fmt::format("has no navigation section \"{}\"{}; it has: {}", section_,
                               did_you_mean(section_, std::vector(names.begin(), names.end())),
                               joined({names.begin(), names.end()})));
}

const FableSource::Painted& FableSource::painted() const {
  return painted_.get([&] {
    // A world's themes are not known until its levels are read, so it gets every pattern that a name can ask for.
    std::vector<Look> looks = unknown_looks();
    if (atlas_.is_single_level) {
      const std::shared_ptr<const Level> level = store_.level(0);
      for (const std::string& name : themes_in_use(*level)) looks.push_back(theme_named(name).look);
    } else {
      for (const Look& look : named_looks()) looks.push_back(look);
    }
    GroundArt art;
    art.layer_repeat = 4;
    art.is_generated = art.takes_nature = true;
    art.nature = grow_woods();
    const StandIns stand_ins(looks, 256, art.pictures);
    return Painted{std::move(art), stand_ins};
  });
}

void FableSource::sample_heights(const SampleGrid& grid, Grid<float>& heights) const {
  PointFinder finder(map_, store_, grid);
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      const HeightPoint* point = finder.at(glm::min(grid.at(i, j), world_.layout.cells)).point;
      heights(i, j) = point != nullptr ? point->height : std::nanf("");
    }
  }
}

void FableSource::paint(const Patch& patch, Surface& surface) const {
  const SampleGrid& grid = patch.grid;
  const StandIns& stand_ins = painted().stand_ins;
  PointFinder finder(map_, store_, grid);
  const Mottling mottling(grid);
  LayerMixer mixer(surface, !patch.wants_layers || grid.stride > 1 ? 0
                            : patch.key.level == 0                 ? kMaxLayers
                                                                   : kLayersFromAfar);
  surface.water = {patch.heights, {grid.count.x, grid.count.y, kTransparent}};
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      const auto [point, ground] = finder.at(glm::min(grid.at(i, j), world_.layout.cells));
      if (point == nullptr) continue;
      paint_point(*ground, point->themes, stand_ins, mottling, {i, j}, mixer);
      surface.water.level(i, j) += ground->water_depth(*point);
      surface.water.colour(i, j) = natural_water(ground->water_depth(*point), 0);
      if (!patch.wants_props || point->preferred_path || ground->water_depth(*point) > 0) continue;
      for (int k = 0; k < 3; ++k)
        grow(ground->themes[point->themes.slots[k]].growth, static_cast<float>(point->themes.strengths[k]) / 255, k,
             patch, {i, j}, surface);
    }
  }
  mixer.finish();
  Landform(*this, patch, kSkyReach).shade(surface.colour);
  if (patch.wants_nature) lay_country(world_, patch, stand_ins.patterns(), surface);
  if (patch.overlay < kFirstNavOverlay || grid.stride > kCoarsestNavStride) return;
  for (const int level : map_.levels_in({grid.first, grid.last()})) {
    const std::shared_ptr<const Navigation> navigation = store_.navigation(level);
    if (const NavSection* section = navigation->choose(section_))
      draw_navigation(*section, layer_, map_.cells_of(level).min, patch, surface.lines);
  }
}

Rgba FableSource::overlay_at(int overlay, glm::dvec2 position) const {
  const glm::ivec2 cell = world_.layout.cell_at(position);
  const int number = map_.owner_of(cell);
  if (number < 0) return kTransparent;
  if (overlay < kFirstNavOverlay) {
    const std::shared_ptr<const Level> level = store_.level(number);
    return level->ground.points.empty()
               ? kTransparent
               : point_colour(*level, cell - map_.cells_of(number).min, static_cast<PointOverlay>(overlay));
  }
  const std::shared_ptr<const Navigation> navigation = store_.navigation(number);
  const NavSection* section = navigation->choose(section_);
  const glm::dvec2 local = position - glm::dvec2(atlas_.levels[number].position);
  return nav_colour(section != nullptr ? section->node_at(layer_, local.x, local.y) : nullptr,
                    static_cast<NavColouring>(overlay - kFirstNavOverlay));
}

Record FableSource::cell_at(glm::dvec2 position) const {
  const glm::ivec2 sample = world_.layout.nearest_sample(position);
  const int number = map_.owner_of(sample);
  const std::shared_ptr<const Level> level = number >= 0 ? store_.level(number) : nullptr;
  if (!level || level->ground.points.empty()) return {};
  const Painted* made = painted_.peek();
  Record record =
      describe_point(atlas_.levels[number], *level, sample - map_.cells_of(number).min, [&](const Theme& theme) {
        return made != nullptr && theme.has_name ? std::optional(made->stand_ins.paint_for(theme.look)) : std::nullopt;
      });
  // The node is the one right under the position, which near a border may be in another level than the nearest point.
  const int under = map_.owner_of(world_.layout.cell_at(position));
  if (under < 0) return record;
  const LevelEntry& entry = atlas_.levels[under];
  const std::shared_ptr<const Navigation> navigation = store_.navigation(under);
  const NavSection* section = navigation->choose(section_);
  const NavNode* node = section != nullptr
                            ? section->node_at(layer_, position.x - entry.position.x, position.y - entry.position.y)
                            : nullptr;
  if (node != nullptr)
    record.push_back({"navigation", describe_node(*section, *node, entry.file.string(), entry.offset)});
  if (node != nullptr) record.push_back({"passable", Record{{"walk", is_open(node)}}});
  return record;
}

std::string FableSource::name_patch(glm::dvec2 position) const {
  const glm::ivec2 first = world_.layout.cell_at(position) / kTreeSide * kTreeSide;
  const int number = map_.owner_of(first);
  if (number < 0) return Source::name_patch(position);
  const glm::ivec2 local = first - map_.cells_of(number).min;
  return fmt::format("{} from {},{}", atlas_.levels[number].name, local.x, local.y);
}

std::vector<Fingerprint> FableSource::fingerprint(const CellRect& patch) const {
  Digest themes;
  Digest flags;
  Digest sounds;
  uint64_t navigation = 0;
  for (const int number : map_.levels_in(patch)) {
    const std::shared_ptr<const Level> level = store_.level(number);
    const CellRect own = map_.cells_of(number);
    const CellRect part{glm::max(patch.min, own.min) - own.min, glm::min(patch.max, own.max) - own.min};
    navigation += hash_navigation(*store_.navigation(number), part);
    for (int y = part.min.y; y < part.max.y && !level->ground.points.empty(); ++y) {
      for (int x = part.min.x; x < part.max.x; ++x) {
        const HeightPoint& point = level->ground.points(x, y);
        for (size_t k = 0; k < 3; ++k) {
          if (point.themes.strengths[k] > 0)
            themes.add(level->names.ground[point.themes.slots[k]]).add(point.themes.strengths[k]);
        }
        flags.add(point.walkable, point.camera_passable, point.shore, point.preferred_path);
        if (const SoundCell* cell = level->sound_cell({x, y})) sounds.add(level->sound_name(*cell));
      }
    }
  }
  return {{"themes", themes.value()}, {"flags", flags.value()}, {"sounds", sounds.value()}, {"navigation", navigation}};
}

void FableSource::check(Findings& findings, const Progress& progress) const {
  const ProgressScope scope(progress);
  check_levels(atlas_, map_, store_, findings);
}

Warnings FableSource::later_warnings() const { return log_.all(); }

Summary FableSource::summarise() const {
  Box bounds{glm::dvec3(HUGE_VAL), glm::dvec3(-HUGE_VAL)};
  std::set<std::string> themes;
  Value::List sections;
  for (int number = 0; number < std::ssize(atlas_.levels); ++number) {
    ProgressScope::report(number, static_cast<double>(atlas_.levels.size()));
    const LevelEntry& entry = atlas_.levels[number];
    const std::shared_ptr<const Level> level = store_.level(number);
    for (const HeightPoint& point : level->ground.points.values()) {
      bounds = bounds.joined({{entry.position, point.height}, {entry.position + entry.extent(), point.height}});
    }
    for (const std::string& name : themes_in_use(*level)) themes.insert(name);
    const std::shared_ptr<const Navigation> navigation = store_.navigation(number);
    for (const NavSection& section : navigation->sections) {
      sections.emplace_back(Record{
          {"name", section.name}, {"nodes", section.nodes.size()}, {"layers", section.layers}, {"level", entry.name}});
    }
  }
  if (bounds.min.z > bounds.max.z) throw InputError(atlas_.files[0].string(), "none of its levels can be read");
  const glm::ivec2 size = bounds.footprint().size();
  Record details{{"width", size.x},
                 {"height", size.y},
                 {"min_height", bounds.min.z},
                 {"max_height", bounds.max.z},
                 {"levels", atlas_.levels.size()},
                 {"regions", atlas_.regions.size()},
                 {"themes", Value::list_of(themes)},
                 {"nav_sections", sections}};
  if (atlas_.is_single_level)
    details.insert(details.end(),
                   {{"version", atlas_.levels[0].header.version}, {"checksum", store_.level(0)->names.checksum}});
  return {bounds, details};
}

}  // namespace overland::fable
