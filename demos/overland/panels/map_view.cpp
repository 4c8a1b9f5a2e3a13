#include "demos/overland/panels/map_view.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/map_places.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/tools/camera/viewpoints.h"

namespace overland::app {
namespace {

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

void draw_land(const MapFrame& map, Document& document) {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const World& world = document.world();
  if (const std::optional<Rgba> sea = world.open_water ? world.open_water->colour : std::optional<Rgba>())
    canvas.AddRectFilled(ui::to_imgui(map.corner), ui::to_imgui(map.corner + map.size),
                         IM_COL32(sea->r, sea->g, sea->b, 255));
  const auto draw_sheet = [&](const WorldMap::Sheet& sheet) {
    const ImVec2 first = ui::to_imgui(map.to_screen({sheet.area.min.x, sheet.area.max.y}));
    const ImVec2 last = ui::to_imgui(map.to_screen({sheet.area.max.x, sheet.area.min.y}));
    // Dimmed, where names are to be read on it.
    const int light = document.map.regions().empty() ? 255 : 190;
    canvas.AddImage(ui::texture_id(sheet.texture), first, last, {0, 0}, {1, 1}, IM_COL32(light, light, light, 255));
    // From afar they would hide the land.
    const int opacity = std::clamp(static_cast<int>(map.size.x * document.map.zoom() / 14), 0, 255);
    if (sheet.roads && document.map.filters().roads)
      canvas.AddImage(ui::texture_id(sheet.roads), first, last, {0, 0}, {1, 1}, IM_COL32(255, 255, 255, opacity));
  };
  const auto& [whole, detail] = document.map.sheets();
  draw_sheet(whole);
  if (detail.texture && document.map.zoom() > 1) draw_sheet(detail);
}

void draw_borders(const MapFrame& map, const WorldMap& world_map) {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const float half = map.size.x * world_map.zoom() > ui::em(40) ? 0.7F : 0.35F;
  for (const auto& [from, to] : world_map.borders()) {
    if (!map.world.contains(from) && !map.world.contains(to)) continue;
    const glm::vec2 a = map.to_screen(from);
    const glm::vec2 b = map.to_screen(to);
    canvas.AddRectFilled(ui::to_imgui(glm::min(a, b) - half), ui::to_imgui(glm::max(a, b) + half),
                         IM_COL32(255, 226, 170, 150));
  }
}

/// Once they are large enough to aim at.
void draw_patches(const MapFrame& map, const World& world) {
  const Rect extent = world.layout.extent();
  const glm::dvec2 side = world.layout.cell_size() * static_cast<double>(world.patch_cells);
  if (side.x / map.world.size().x * map.size.x < ui::em(0.9F)) return;
  const Rect seen{glm::max(map.world.min, extent.min), glm::min(map.world.max, extent.max)};
  for (int axis = 0; axis < 2; ++axis) {
    for (auto line = static_cast<int>(std::ceil((seen.min - extent.min)[axis] / side[axis]));
         line * side[axis] <= (seen.max - extent.min)[axis]; ++line) {
      Rect ends = seen;
      ends.min[axis] = ends.max[axis] = extent.min[axis] + line * side[axis];
      ImGui::GetWindowDrawList()->AddLine(ui::to_imgui(map.to_screen(ends.min)), ui::to_imgui(map.to_screen(ends.max)),
                                          IM_COL32(0, 0, 0, 60));
    }
  }
}

/// Of those that are drawn or marked.
const Place* place_under_mouse(const MapFrame& map, const World& world, std::vector<const Place*> shown) {
  for (const Place& place : world.places) {
    if (place.mark) shown.push_back(&place);
  }
  const Place* nearest = nullptr;
  float least = ui::em(0.5F);
  for (const Place* place : shown) {
    const float distance = glm::distance(map.to_screen(place->position), ui::to_glm(ImGui::GetMousePos()));
    if (distance >= least) continue;
    least = distance;
    nearest = place;
  }
  return nearest;
}

/// Returns whether it set the camera off.
bool handle_mouse(const MapFrame& map, const Place* place, bool is_clicked, State& state) {
  constexpr double kZoomPerNotch = 1.5;
  constexpr double kViewPerWorld = 1.0 / 60;
  Document& document = *state.document;
  const Source& source = *document.source;
  const ImGuiIO& io = ImGui::GetIO();
  const glm::dvec2 position = map.to_world(ui::to_glm(io.MousePos));
  if (io.MouseWheel != 0) document.map.zoom_at(position, std::pow(kZoomPerNotch, io.MouseWheel));
  if (!document.world().layout.extent().contains(position)) return false;
  const std::string region = region_at(source, position);
  const std::string what = place != nullptr ? place->name + "\n" + place->description + "\n"
                           : region.empty() ? ""
                                            : region + "\n";
  if (const std::string tip =
          what +
          (source.gazetteer() != nullptr ? source.name_patch(place != nullptr ? place->position : position) : "");
      !tip.empty())
    ui::tooltip(tip);
  const bool rides = ImGui::IsMouseReleased(ImGuiMouseButton_Right);
  const bool has_dragged = io.MouseDragMaxDistanceSqr[0] > io.MouseDragThreshold * io.MouseDragThreshold;
  if (!rides && (!is_clicked || has_dragged)) return false;
  const double least = 40 * document.world().layout.spacing;
  const double radius = std::clamp(document.clearance, least, std::max(map.world.size().x * kViewPerWorld, least));
  const Pose view = place != nullptr ? view_of(source, *place) : view_of(source, position, radius);
  rides ? state.ride_to(view) : document.fly_to(view);
  return true;
}

}  // namespace

bool draw_map(State& state, Document& document) {
  const World& world = document.world();
  if (!document.map.sheets()[0].texture) {
    ui::faint("Drawing the map…");
    return false;
  }
  const glm::vec2 room = glm::max(ui::to_glm(ImGui::GetContentRegionAvail()), 1.0F);
  const MapFrame map{document.map.frame(room), ui::to_glm(ImGui::GetCursorScreenPos()), room};
  const bool is_clicked = ImGui::InvisibleButton("map", ui::to_imgui(room));
  if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left))
    document.map.slide(map.to_world({0, 0}) - map.to_world(ui::to_glm(ImGui::GetIO().MouseDelta)));

  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.PushClipRect(ui::to_imgui(map.corner), ui::to_imgui(map.corner + room), true);
  draw_land(map, document);
  if (document.map.filters().patches && document.source->gazetteer() != nullptr) draw_patches(map, world);
  if (document.map.filters().borders) draw_borders(map, document.map);
  const std::vector<const Place*> shown = draw_places(map, document);
  draw_place_marks(canvas, world, top_view(world, map.world, room), map.corner, room.x > ui::em(40) ? 1 : 0.6F);
  draw_camera(map, document.navigator.camera().pose);
  canvas.PopClipRect();
  return ImGui::IsItemHovered() && handle_mouse(map, place_under_mouse(map, world, shown), is_clicked, state);
}

}  // namespace overland::app
