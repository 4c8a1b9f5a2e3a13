#include "demos/overland/panels/panels.h"

#include <algorithm>

#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/window/theme.h"

namespace overland::app {
namespace {

void draw_tab_menu(Workspace& workspace, PanelId panel) {
  if (!ImGui::BeginPopupContextItem("menu")) return;
  for (size_t dock = 0; dock < kDockNames.size(); ++dock) {
    if (!ImGui::MenuItem((std::string("To the ") + kDockNames.at(dock)).c_str(), nullptr,
                         workspace.dock_of(panel) == dock))
      continue;
    workspace.moved[panel] = static_cast<Dock>(dock);
    workspace.show(panel);
  }
  if (ImGui::MenuItem("Close")) workspace.close(panel);
  ImGui::EndPopup();
}

/// They wrap, where ImGui's would scroll out of sight.
void draw_tabs(Workspace& workspace, const TabGroup& group) {
  const float right = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x - ui::em(1.5F);
  ImGui::PushStyleColor(ImGuiCol_Button, 0);
  if (const ImVec2 start = ImGui::GetCursorScreenPos(); start.x < right) {
    ImGui::SetCursorScreenPos({right, start.y});
    if (ImGui::Button("×", {ui::em(1.5F), 0})) workspace.close(group.front);
    ui::tooltip(std::string("Close ") + title_of(group.front) + ". A right click on a tab moves it.");
    ImGui::SetCursorScreenPos(start);
  }
  for (const PanelId panel : group.tabs) {
    const float width = ImGui::CalcTextSize(title_of(panel)).x + ui::em(0.9F);
    if (panel != group.tabs[0] && ImGui::GetItemRectMax().x + width < right) ImGui::SameLine(0, 0);
    ImGui::PushID(title_of(panel));
    ImGui::PushStyleColor(ImGuiCol_Text,
                          ImGui::GetColorU32(panel == group.front ? ImGuiCol_Text : ImGuiCol_TextDisabled));
    if (ImGui::Button(title_of(panel), {width, 0})) workspace.show(panel);
    ImGui::PopStyleColor();
    const ImVec2 end = ImGui::GetItemRectMax();
    if (panel == group.front)
      ImGui::GetWindowDrawList()->AddRectFilled({end.x - width, end.y - ui::em(0.13F)}, end, kAccent);
    if (ImGui::IsItemClicked(ImGuiMouseButton_Middle)) workspace.close(panel);
    draw_tab_menu(workspace, panel);
    ImGui::PopID();
  }
  ImGui::PopStyleColor();
}

/// Returns whether it is being dragged.
bool draw_grip(const char* name, glm::vec2 corner, glm::vec2 size) {
  ImGui::PushClipRect(ui::to_imgui(corner), ui::to_imgui(corner + size), false);
  ImGui::SetCursorScreenPos(ui::to_imgui(corner));
  ImGui::InvisibleButton(name, ui::to_imgui(glm::max(size, 1.0F)));
  const bool is_upright = size.y > size.x;
  if (ImGui::IsItemHovered() || ImGui::IsItemActive()) {
    ImGui::SetMouseCursor(is_upright ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
    ImGui::GetWindowDrawList()->AddRectFilled(ui::to_imgui(corner), ui::to_imgui(corner + size),
                                              ImGui::GetColorU32(ImGuiCol_ButtonHovered));
  } else if (!is_upright) {
    ImGui::GetWindowDrawList()->AddRectFilled(ui::to_imgui(corner), {corner.x + size.x, corner.y + 1},
                                              ImGui::GetColorU32(ImGuiCol_Separator));
  }
  ImGui::PopClipRect();
  return ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left);
}

void draw_grips(Workspace& workspace, const TabGroup& group, const Rect& terrain) {
  const float thickness = std::round(ui::em(0.35F));
  const int side = group.dock / 2;
  const Rect& area = group.area;
  const glm::dvec2 mouse = ui::to_glm(ImGui::GetMousePos());
  if (draw_grip("width", {side == 0 ? area.max.x - thickness : area.min.x, area.min.y}, {thickness, area.size().y}))
    workspace.widths[side] = std::clamp((side == 0 ? mouse.x - area.min.x : area.max.x - mouse.x) / ui::em(1),
                                        Workspace::kWidthRange.x, Workspace::kWidthRange.y);
  if (group.shares_bar && group.dock % 2 == 1 && draw_grip("split", area.min, {area.size().x, thickness}))
    workspace.splits[side] =
        std::clamp((mouse.y - terrain.min.y) / terrain.size().y, Workspace::kSplitRange.x, Workspace::kSplitRange.y);
}

void draw_group(State& state, Document& document, const TabGroup& group, SidePanel& front) {
  ImGui::SetNextWindowPos(ui::to_imgui(group.area.min));
  ImGui::SetNextWindowSize(ui::to_imgui(glm::max(group.area.size(), 1.0)));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin(kDockNames.at(group.dock), nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse |
                   ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoFocusOnAppearing);
  ImGui::PopStyleVar();
  draw_tabs(state.preferences.workspace, group);
  if (ImGui::BeginChild(title_of(group.front))) {
    ImGui::PushItemWidth(std::max(ImGui::GetContentRegionAvail().x - ui::em(10), ui::em(5)));
    front.draw(state, document);
    ImGui::PopItemWidth();
  }
  ImGui::EndChild();
  if (group.area.min.y < state.arrangement.terrain.max.y)
    draw_grips(state.preferences.workspace, group, state.arrangement.terrain);
  ImGui::End();
}

template <typename Make>
void draw_dialog(std::unique_ptr<Dialog>& dialog, bool is_wanted, const Make& make, State& state) {
  if (is_wanted && !dialog) dialog = make();
  if (!is_wanted || !dialog->draw(state)) dialog.reset();
}

}  // namespace

Panels::Panels()
    : side_panels_{make_findings_panel(),  make_load_order_panel(), make_import_panel(),    make_world_panel(),
                   make_settings_panel(),  make_export_panel(),     make_streaming_panel(), make_rendering_panel(),
                   make_inspector_panel(), make_measure_panel(),    make_bookmarks_panel(), make_map_panel(),
                   make_legend_panel(),    make_controls_panel(),   make_report_panel(),    make_gallery_panel()} {}

void Panels::forget_world() {
  if (search_box_) search_box_->forget_world();
}

bool Panels::wants_frames(const Arrangement& arrangement) const {
  return std::any_of(arrangement.groups.begin(), arrangement.groups.end(),
                     [&](const TabGroup& group) { return panel(group.front).wants_frames(); });
}

void Panels::draw(State& state) {
  if (state.document) draw_marks(state, *state.document);
  if (state.shows_panels) {
    draw_menu_bar(state);
    draw_status_bar(state);
    if (state.document && state.arrangement.groups.empty()) draw_compass(state, *state.document);
  }
  for (const TabGroup& group : state.arrangement.groups) {
    if (state.document) draw_group(state, *state.document, group, panel(group.front));
  }
  if (state.shows_travel_map && state.document) draw_travel_map(state, *state.document);
  draw_dialog(start_page_, state.shows_start && !state.shows_help && !state.shows_travel_map, make_start_page, state);
  if (state.shows_help) draw_help(state);
  if (!state.error.empty()) return;
  draw_dialog(search_box_, state.shows_search, make_search_box, state);
  draw_dialog(
      file_browser_, state.file_request.has_value(), [&] { return make_file_browser(*state.file_request); }, state);
}

}  // namespace overland::app
