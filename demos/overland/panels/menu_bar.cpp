#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/actions.h"

namespace overland::app {
namespace {

void draw_actions(std::string_view menu, State& state) {
  for (const Action& action : actions()) {
    if (action.menu != menu) continue;
    const bool is_enabled = state.document || !action.needs_world;
    if (ImGui::MenuItem(action.label, action.shortcut, is_enabled && action.is_on != nullptr && action.is_on(state),
                        is_enabled))
      action.run(state);
  }
}

}  // namespace

void draw_menu_bar(State& state) {
  if (!ImGui::BeginMainMenuBar()) return;
  for (const char* menu : {"File", "Go", "Panels"}) {
    if (!ImGui::BeginMenu(menu)) continue;
    draw_actions(menu, state);
    ImGui::EndMenu();
  }
  constexpr const char* kHint = "F1 for help";
  ImGui::SameLine(ImGui::GetWindowWidth() - ImGui::CalcTextSize(kHint).x - ui::em(1));
  ui::faint(kHint);
  ImGui::EndMainMenuBar();
}

}  // namespace overland::app
