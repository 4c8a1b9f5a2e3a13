#include "demos/overland/panels/map_places.h"

#include <algorithm>
#include <array>
#include <set>

#include "demos/overland/panels/widgets.h"

namespace overland::app {
namespace {

/// Writes names where they cover no other.
class NameLayout {
 public:
  explicit NameLayout(const MapFrame& map) : map_{map.corner, map.corner + map.size} {}

  /// `anchor` is the point of the text that lies `at`, from (0, 0) to (1, 1). `gap` is in lines.
  bool write(const std::string& name, glm::vec2 at, glm::vec2 anchor, float lines, glm::vec3 colour, float gap) {
    const std::string text = ui::shown(name);
    const glm::vec2 size = ui::to_glm(ImGui::CalcTextSize(text.c_str())) * lines;
    const Rect box{at - anchor * size, at + (1.0F - anchor) * size};
    const auto crowds = [&](const Rect& other) {
      const glm::dvec2 apart = glm::max(box.min - other.max, other.min - box.max);
      return std::max(apart.x, apart.y) < ui::em(gap);
    };
    if (!map_.contains(box.min) || !map_.contains(box.max) || std::any_of(taken_.begin(), taken_.end(), crowds))
      return false;
    taken_.push_back(box);
    ui::outlined(*ImGui::GetWindowDrawList(), box.min, text, ui::em(lines), 1, colour);
    return true;
  }

 private:
  Rect map_;
  std::vector<Rect> taken_;
};

/// Those in view and not filtered out, with their kinds. Where there are too many, whole ranks of importance are left
/// out, or some part of the map would have them and another not.
std::vector<std::pair<const Place*, size_t>> choose_dots(const MapFrame& map, Document& document) {
  const Gazetteer* gazetteer = document.source->gazetteer();
  const auto room = static_cast<size_t>(map.size.x * map.size.y / (ui::em(2.4F) * ui::em(2.4F)));
  std::vector<std::pair<const Place*, size_t>> dots;
  for (const Place* place : document.map.places()) {
    const size_t number = place - document.world().places.data();
    const size_t kind =
        gazetteer != nullptr && number < gazetteer->place_kinds.size() ? gazetteer->place_kinds[number] : 1;
    if (place->mark || (document.map.filters().hidden_kinds >> kind & 1) != 0 || !map.world.contains(place->position))
      continue;
    if (dots.size() >= room && place->importance != dots.front().first->importance) {
      std::erase_if(dots, [&](const auto& dot) { return dot.first->importance == place->importance; });
      break;
    }
    dots.emplace_back(place, kind);
  }
  return dots;
}

}  // namespace

uint32_t kind_colour(size_t kind) {
  constexpr std::array<ImU32, 6> kColours{IM_COL32(255, 255, 255, 255), IM_COL32(244, 214, 140, 255),
                                          IM_COL32(130, 196, 255, 255), IM_COL32(236, 96, 72, 255),
                                          IM_COL32(176, 140, 104, 255), IM_COL32(196, 160, 226, 255)};
  return kColours.at(kind % kColours.size());
}

std::vector<const Place*> draw_places(const MapFrame& map, Document& document) {
  constexpr size_t kMostNamesTried = 400;
  constexpr glm::vec3 kRegionInk(1, 0.86F, 0.56F);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const float scale = std::clamp(map.size.x / ui::em(50), 0.7F, 1.0F);
  std::vector<const Place*> shown;
  std::set<std::pair<int, int>> squares;
  for (const auto& [place, kind] : choose_dots(map, document)) {
    const glm::vec2 at = glm::round(map.to_screen(place->position));
    if (const glm::ivec2 square = at / ui::em(0.6F); !squares.emplace(square.x, square.y).second) continue;
    const float half = std::round(ui::em(kind == 0 ? 0.16F : 0.11F) * scale);
    canvas.AddRectFilled(ui::to_imgui(at - half - 1.0F), ui::to_imgui(at + half + 1.0F), IM_COL32(0, 0, 0, 170));
    canvas.AddRectFilled(ui::to_imgui(at - half), ui::to_imgui(at + half), kind_colour(kind));
    shown.push_back(place);
  }
  NameLayout names(map);
  if (document.map.filters().borders) {
    for (const Place& region : document.map.regions()) {
      if (region.radius / map.world.size().x * map.size.x > ui::em(1))
        names.write(region.name, map.to_screen(region.position), {0.5F, 0.5F}, scale, kRegionInk, 0.1F);
    }
  }
  for (const Place* place : std::span(shown).first(std::min(shown.size(), kMostNamesTried)))
    names.write(place->name, map.to_screen(place->position) + glm::vec2(ui::em(0.35F), 0), {0, 0.5F}, 0.85F * scale,
                glm::vec3(1), 1.1F);
  return shown;
}

}  // namespace overland::app
