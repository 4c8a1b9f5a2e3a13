#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/tools/camera/viewpoints.h"

namespace overland::app {
namespace {

/// Where the world lies on the screen.
struct MapFrame {
  Rect world;
  glm::vec2 corner;
  glm::vec2 size;

  [[nodiscard]] glm::vec2 to_screen(glm::dvec2 position) const {
    const glm::vec2 share = (position - world.min) / world.size();
    return corner + glm::vec2(share.x, 1 - share.y) * size;
  }
  [[nodiscard]] glm::dvec2 to_world(glm::vec2 screen) const {
    const glm::dvec2 share = (screen - corner) / size;
    return world.min + glm::dvec2(share.x, 1 - share.y) * world.size();
  }
};

void draw_camera(const MapFrame& map, const Pose& pose) {
  const glm::vec2 at = glm::clamp(map.to_screen(pose.position), map.corner, map.corner + map.size);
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

void handle_mouse(const MapFrame& map, Document& document, bool is_clicked) {
  constexpr double kZoomPerNotch = 1.5;
  constexpr double kSnapPixels = 2.5;
  constexpr double kViewPerWorld = 1.0 / 60;
  const glm::dvec2 position = map.to_world(ui::to_glm(ImGui::GetMousePos()));
  const Place* place = place_near(document.world(), position, kSnapPixels * map.world.size().x / map.size.x);
  if (place != nullptr) ui::tooltip(place->name + "\n" + place->description);
  const ImGuiIO& io = ImGui::GetIO();
  if (io.MouseWheel != 0) document.map.zoom_at(position, std::pow(kZoomPerNotch, io.MouseWheel));
  const bool has_dragged = io.MouseDragMaxDistanceSqr[0] > io.MouseDragThreshold * io.MouseDragThreshold;
  if (!is_clicked || has_dragged || !document.world().layout.extent().contains(position)) return;
  const double radius = std::clamp(document.clearance, 40 * document.world().layout.spacing,
                                   std::max(map.world.size().x * kViewPerWorld, 40 * document.world().layout.spacing));
  document.fly_to(place != nullptr ? view_of(*document.source, *place) : view_of(*document.source, position, radius));
}

class MapPanel final : public SidePanel {
 public:
  void draw(State& /*state*/, Document& document) override {
    const World& world = document.world();
    const auto& [whole, detail] = document.map.sheets();
    if (!whole.texture) return ui::faint("Drawing the map…");
    const glm::vec2 room = glm::max(ui::to_glm(ImGui::GetContentRegionAvail()), 1.0F);
    const MapFrame map{document.map.frame(room), ui::to_glm(ImGui::GetCursorScreenPos()), room};
    const bool is_clicked = ImGui::InvisibleButton("map", ui::to_imgui(room));
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left))
      document.map.slide(map.to_world({0, 0}) - map.to_world(ui::to_glm(ImGui::GetIO().MouseDelta)));
    if (ImGui::IsItemHovered()) handle_mouse(map, document, is_clicked);

    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.PushClipRect(ui::to_imgui(map.corner), ui::to_imgui(map.corner + room), true);
    if (const std::optional<OpenWater>& sea = world.open_water)
      canvas.AddRectFilled(ui::to_imgui(map.corner), ui::to_imgui(map.corner + room),
                           IM_COL32(sea->colour.r, sea->colour.g, sea->colour.b, 255));
    const auto draw_sheet = [&](const WorldMap::Sheet& sheet) {
      const Rect& area = sheet.area;
      canvas.AddImage(ui::texture_id(sheet.texture), ui::to_imgui(map.to_screen({area.min.x, area.max.y})),
                      ui::to_imgui(map.to_screen({area.max.x, area.min.y})));
    };
    draw_sheet(whole);
    if (detail.texture && document.map.zoom() > 1) draw_sheet(detail);
    draw_place_marks(canvas, world, top_view(world, map.world, room), map.corner, 0.6F);
    draw_camera(map, document.navigator.camera().pose);
    canvas.PopClipRect();
  }
};

}  // namespace

std::unique_ptr<SidePanel> make_map_panel() { return std::make_unique<MapPanel>(); }

}  // namespace overland::app
