#include <algorithm>
#include <cfloat>

#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/panels/world_options.h"
#include "demos/overland/viewer/bindings.h"
#include "demos/overland/viewer/file_choices.h"
#include "demos/overland/viewer/window/touch.h"
#include "engine/platform/page.h"

namespace overland::app {
namespace {

void draw_actions(std::string_view menu, State& state) {
  for (const Action& action : actions()) {
    if (action.menu != menu) continue;
    const bool is_enabled = state.document || !action.needs_world;
    if (ImGui::MenuItem(action.label, key_text(key_of(action, state.preferences.steering)).c_str(),
                        is_enabled && action.is_on != nullptr && action.is_on(state), is_enabled))
      action.run(state);
  }
}

void draw_worlds(State& state) {
  const std::vector<std::vector<std::string>>& recent = state.preferences.recent;
  if (ImGui::BeginMenu("Recent", std::any_of(recent.begin(), recent.end(), can_reopen))) {
    draw_recent(state, SIZE_MAX);
    ImGui::EndMenu();
  }
  for (const bool are_profiles : {false, true}) {
    const auto belongs = [&](const Install& install) { return install.profile.empty() != are_profiles; };
    if (platform::kIsPage || !ImGui::BeginMenu(are_profiles ? "Mod profiles" : "Installed games",
                                               std::any_of(state.installs.begin(), state.installs.end(), belongs)))
      continue;
    draw_installs(state, are_profiles);
    ImGui::EndMenu();
  }
  if (ImGui::MenuItem("Built-in world")) state.open({});
  ImGui::Separator();
}

void draw_views(State& state, const Document& document) {
  constexpr size_t kNumberKeys = 10;
  ImGui::Separator();
  for (size_t i = 0; i < document.views.size(); ++i) {
    const Overlay& view = document.views[i];
    if (ImGui::MenuItem(view.name.c_str(), i < kNumberKeys ? std::to_string(i).c_str() : "", i == document.view())) {
      state.set_view(view.name);
    }
    ui::tooltip(view.title);
  }
}

}  // namespace

void draw_menu_bar(State& state) {
  if (!ImGui::BeginMainMenuBar()) return;
  for (const std::string_view menu : {"File", "Go", "View", "Panels"}) {
    // A taller one would cover the bar, and have an item under the finger that opens it.
    ImGui::SetNextWindowSizeConstraints({0, 0},
                                        {FLT_MAX, ImGui::GetIO().DisplaySize.y - 1.5F * ImGui::GetFrameHeight()});
    if (!ImGui::BeginMenu(menu.data())) continue;
    if (menu == "File") draw_worlds(state);
    draw_actions(menu, state);
    if (menu == "View" && state.document) draw_views(state, *state.document);
    ImGui::EndMenu();
  }
  if (Document* document = state.document.get();
      document != nullptr && edit_preferred_options(document->world(), document->arguments.open, state.preferences))
    state.loader.reopen(document->arguments);
  const auto key = [&](std::string_view label) { return shortcut_of(label, state.preferences.steering); };
  const std::string hint = state.recording        ? "Recording; " + key("Record a flight") + " stops"
                           : state.looks_by_mouse ? "Escape frees the mouse"
                                                  : key("Search…") + " searches   " + key("Help") + " for help";
  const float start = ImGui::GetWindowWidth() - ImGui::CalcTextSize(hint.c_str()).x - ui::em(1);
  if (start > ImGui::GetCursorPosX() && !is_touched()) {
    ImGui::SameLine(start);
    ui::faint(hint);
  }
  ImGui::EndMainMenuBar();
}

}  // namespace overland::app
