#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/theme.h"
#include "engine/tools/viewpoints.h"

namespace overland::app {
namespace {

/// Where the world lies on the screen.
struct MapFrame {
  Rect world;
  glm::vec2 corner;
  glm::vec2 size;

  [[nodiscard]] glm::vec2 to_screen(glm::dvec2 position) const {
    const glm::vec2 share = glm::clamp((position - world.min) / world.size(), 0.0, 1.0);
    return corner + glm::vec2(share.x, 1 - share.y) * size;
  }
  [[nodiscard]] glm::dvec2 to_world(glm::vec2 screen) const {
    const glm::dvec2 share = (screen - corner) / size;
    return world.min + glm::dvec2(share.x, 1 - share.y) * world.size();
  }
};

void draw_camera(const MapFrame& map, const Pose& pose) {
  const glm::vec2 at = map.to_screen(pose.position);
  const auto towards = [&](double degrees, float lines) {
    const double angle = glm::radians(pose.heading + degrees);
    return ui::to_imgui(at + glm::vec2(std::sin(angle), -std::cos(angle)) * ui::em(lines));
  };
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddTriangleFilled(ui::to_imgui(at), towards(-40, 1.5F), towards(40, 1.5F), IM_COL32(255, 255, 255, 110));
  canvas.AddCircleFilled(ui::to_imgui(at), ui::em(0.3F), IM_COL32_BLACK);
  canvas.AddCircleFilled(ui::to_imgui(at), ui::em(0.2F), kAccent);
}

/// The most important place within `reach`, and of those the nearest.
const Place* place_near(const World& world, glm::dvec2 position, double reach) {
  const Place* best = nullptr;
  const auto rank = [&](const Place& place) {
    return std::pair(place.importance, -glm::distance(place.position, position));
  };
  for (const Place& place : world.places) {
    if (glm::distance(place.position, position) <= reach && (best == nullptr || rank(place) > rank(*best)))
      best = &place;
  }
  return best;
}

void handle_mouse(const MapFrame& map, Document& document) {
  constexpr double kSnapPixels = 2.5;
  constexpr double kViewPerWorld = 1.0 / 60;
  const glm::dvec2 position = map.to_world(ui::to_glm(ImGui::GetMousePos()));
  const Place* place = place_near(document.world(), position, kSnapPixels * map.world.size().x / map.size.x);
  if (place != nullptr) ui::tooltip(place->name + "\n" + place->description);
  if (!ImGui::IsItemClicked()) return;
  const double radius = std::clamp(document.clearance, 40 * document.world().layout.spacing,
                                   std::max(map.world.size().x * kViewPerWorld, 40 * document.world().layout.spacing));
  document.fly_to(place != nullptr ? view_of(*document.source, *place) : view_of(*document.source, position, radius));
}

}  // namespace

void draw_map(State& state, Document& document) {
  const Rect world = document.world().layout.extent();
  const glm::vec2 shape = world.size() / std::max(world.size().x / 20, world.size().y / 12);
  const ui::Panel panel("Map", &state.preferences.map, {0, 1}, glm::max(shape, 6.0F) + glm::vec2(1.1F, 2.5F),
                        ImGuiWindowFlags_NoScrollbar);
  if (!panel) return;
  if (!document.map) return ui::faint("Drawing the map…");
  const glm::vec2 room = glm::max(ui::to_glm(ImGui::GetContentRegionAvail()), 1.0F);
  const MapFrame map{world, ui::to_glm(ImGui::GetCursorScreenPos()),
                     shape * std::min(room.x / shape.x, room.y / shape.y)};
  ImGui::Image(ui::texture_id(document.map), ui::to_imgui(map.size));
  if (ImGui::IsItemHovered()) handle_mouse(map, document);
  draw_place_marks(*ImGui::GetWindowDrawList(), document.world(), top_view(document.world(), world, map.size),
                   map.corner, 0.6F);
  draw_camera(map, document.navigator.camera().pose);
}

}  // namespace overland::app
