#include "engine/sources/fable/point_view.h"

#include <fmt/core.h>

#include "engine/art/named_looks.h"
#include "engine/kit/noise.h"
#include "engine/support/colour.h"

namespace overland::fable {
namespace {

constexpr Rgba kYes{70, 220, 90, 140};
constexpr Rgba kNo{230, 50, 40, 150};
constexpr Rgba kMarked{255, 210, 40, 190};

/// By name, because slot numbers belong to one level.
Rgba colour_for(std::string_view name) {
  if (name.empty()) return kTransparent;
  const auto channel = [seed = stable_hash(name)](int which) { return 50 + 205 * hash_unit(which, 0, seed); };
  return to_rgba({channel(0), channel(1), channel(2)}, 200);
}

uint8_t strongest_slot(const Blend& blend) {
  return blend.slots.at(std::max_element(blend.strengths.begin(), blend.strengths.end()) - blend.strengths.begin());
}

Value::List names_of(const Blend& blend, const std::array<std::string, 256>& palette) {
  return {palette[blend.slots[0]], palette[blend.slots[1]], palette[blend.slots[2]]};
}

template <typename Names>
std::vector<LegendEntry> legend_of(const Names& names) {
  std::vector<LegendEntry> legend;
  for (const std::string& name : names) {
    if (!name.empty()) legend.push_back({colour_for(name), name});
  }
  return legend;
}

}  // namespace

std::vector<Overlay> point_overlays(const Level* only_level) {
  std::vector<Overlay> overlays{
      {"walkable", "Where one may walk", {{kYes, "walkable"}, {kNo, "not walkable"}}},
      {"camera-passable", "Where the camera may pass", {{kYes, "passable"}, {kNo, "not passable"}}},
      {"shore", "The shore flag, which does not follow the waterline", {{kMarked, "set"}}},
      {"preferred-path", "Ground that path-finding prefers", {{kMarked, "preferred"}}},
      {"theme", "A colour for the name of the strongest theme", {}},
      {"sound", "A colour for the name of the sound", {}},
      {"atmosphere", "A colour for the name of the strongest atmosphere", {}}};
  if (only_level == nullptr) return overlays;
  const auto legend = [&](PointOverlay overlay) -> auto& { return overlays[static_cast<size_t>(overlay)].legend; };
  std::vector<std::string> heard(only_level->names.sounds.size());
  for (const SoundCell& cell : only_level->sounds.values()) {
    if (!only_level->sound_name(cell).empty()) heard[cell.sound] = only_level->sound_name(cell);
  }
  legend(PointOverlay::kTheme) = legend_of(themes_in_use(*only_level));
  legend(PointOverlay::kSound) = legend_of(heard);
  legend(PointOverlay::kAtmosphere) = legend_of(only_level->names.atmosphere);
  return overlays;
}

Rgba point_colour(const Level& level, glm::ivec2 point, PointOverlay overlay) {
  const HeightPoint& stored = level.ground.points(point.x, point.y);
  const SoundCell* cell = level.sound_cell(point);
  switch (overlay) {
    case PointOverlay::kWalkable: return stored.walkable ? kYes : kNo;
    case PointOverlay::kCamera: return stored.camera_passable ? kYes : kNo;
    case PointOverlay::kShore: return stored.shore ? kMarked : kTransparent;
    case PointOverlay::kPath: return stored.preferred_path ? kMarked : kTransparent;
    case PointOverlay::kTheme: return colour_for(level.names.ground[strongest_slot(stored.themes)]);
    case PointOverlay::kSound: return cell != nullptr ? colour_for(level.sound_name(*cell)) : kTransparent;
    default:
      return cell != nullptr ? colour_for(level.names.atmosphere[strongest_slot(cell->atmospheres)]) : kTransparent;
  }
}

Record describe_point(const LevelEntry& entry, const Level& level, glm::ivec2 point,
                      const std::function<std::optional<LayerPaint>(const Theme&)>& paint_of) {
  const HeightPoint& stored = level.ground.points(point.x, point.y);
  const SoundCell* cell = level.sound_cell(point);
  uint64_t start = point_offset(entry.header, level.names, point.x, point.y);
  const auto at = [&](uint64_t offset, std::string raw = {}) {
    return Origin{entry.file.string(), entry.offset + start + offset, std::move(raw)};
  };
  Record record{
      {"level", entry.name},
      {"x", point.x},
      {"y", point.y},
      {"height", stored.height, at(5, fmt::format("{}", stored.height / 2048))},
      {"themes", names_of(stored.themes, level.names.ground), at(10, Value::list_of(stored.themes.slots).to_text())},
      with_swatch({"strengths", Value::list_of(stored.themes.strengths), at(13)},
                  paint_of(level.ground.themes[strongest_slot(stored.themes)])),
      {"water_depth", level.ground.water_depth(stored)},
      {"walkable", stored.walkable, at(15)},
      {"camera_passable", stored.camera_passable, at(16)},
      {"shore", stored.shore, at(19)},
      {"preferred_path", stored.preferred_path, at(20)},
      {"disused", Value::list_of(stored.disused), at(9, "bytes 9, 17 and 18")}};
  if (cell == nullptr) {
    record.push_back({"sound", {}});
    return record;
  }
  const glm::ivec2 square =
      glm::min(point / kSoundCellSide, glm::ivec2(level.sounds.width(), level.sounds.height()) - 1);
  start = sound_cell_offset(entry.header, level.names, square.x, square.y);
  record.insert(record.end(), {{"sound", level.sound_name(*cell).empty() ? Value() : level.sound_name(*cell),
                                at(10, std::to_string(cell->sound))},
                               {"atmospheres", names_of(cell->atmospheres, level.names.atmosphere),
                                at(5, Value::list_of(cell->atmospheres.slots).to_text())},
                               {"atmosphere_strengths", Value::list_of(cell->atmospheres.strengths), at(8)}});
  return record;
}

std::vector<std::string> themes_in_use(const Level& level) {
  std::array<bool, 256> is_used{};
  for (const HeightPoint& point : level.ground.points.values()) {
    for (size_t i = 0; i < 3; ++i) is_used[point.themes.slots[i]] |= point.themes.strengths[i] > 0;
  }
  std::vector<std::string> names;
  for (size_t slot = 0; slot < is_used.size(); ++slot) {
    if (is_used[slot] && !level.names.ground[slot].empty()) names.push_back(level.names.ground[slot]);
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace overland::fable
