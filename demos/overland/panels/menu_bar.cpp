#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/panels/world_options.h"
#include "demos/overland/viewer/actions.h"
#include "engine/platform/files.h"
#include "formats/folder.h"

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

void take_textures_from(const std::filesystem::path& folder, State& state) {
  Arguments arguments = state.document ? state.document->arguments : Arguments();
  arguments.open.game_data = folder;
  state.document ? state.loader.reopen(arguments) : state.loader.open(arguments);
  state.notify("Maps now take their textures from " + folder.filename().string());
}

void draw_installs(const char* title, bool are_profiles, State& state) {
  const auto belongs = [&](const Install& install) { return install.profile.empty() != are_profiles; };
  if (!ImGui::BeginMenu(title, std::any_of(state.installs.begin(), state.installs.end(), belongs))) return;
  int id = 0;
  for (const Install& install : state.installs) {
    const std::filesystem::path& folder = install.folder;
    const std::string name =
        are_profiles ? install.profile : (install.is_world ? "" : "Textures of ") + folder.filename().string();
    if (belongs(install) && ui::row(id++, name, folder.parent_path().string()))
      install.is_world ? state.open({folder}) : take_textures_from(folder, state);
  }
  ImGui::EndMenu();
}

void draw_worlds(State& state) {
  int id = 0;
  if (ImGui::BeginMenu("Recent", !state.preferences.recent.empty())) {
    for (const std::vector<std::string>& paths : state.preferences.recent) {
      if (paths.empty()) continue;
      const std::filesystem::path last = platform::path_from_text(paths.back());
      const std::string name = last.filename().string() + (paths.size() > 1 ? " and more" : "");
      if (ui::row(id++, name, last.parent_path().string())) state.open(paths_from_texts(paths));
    }
    ImGui::EndMenu();
  }
  draw_installs("Installed games", false, state);
  draw_installs("Mod profiles", true, state);
  if (ImGui::MenuItem("Built-in world")) state.open({});
  ImGui::Separator();
}

void draw_views(Document& document) {
  constexpr size_t kNumberKeys = 10;
  ImGui::Separator();
  for (size_t i = 0; i < document.views.size(); ++i) {
    const Overlay& view = document.views[i];
    if (ImGui::MenuItem(view.name.c_str(), i < kNumberKeys ? std::to_string(i).c_str() : "", i == document.view())) {
      document.change_scene([&](SceneSettings& settings) { settings.view = view.name; });
    }
    ui::tooltip(view.title);
  }
}

}  // namespace

void draw_menu_bar(State& state) {
  if (!ImGui::BeginMainMenuBar()) return;
  for (const std::string_view menu : {"File", "Go", "View", "Panels"}) {
    if (!ImGui::BeginMenu(menu.data())) continue;
    if (menu == "File") draw_worlds(state);
    draw_actions(menu, state);
    if (menu == "View" && state.document) draw_views(*state.document);
    ImGui::EndMenu();
  }
  if (Document* document = state.document.get();
      document != nullptr && edit_preferred_options(document->world(), document->arguments.open, state.preferences))
    state.loader.reopen(document->arguments);
  const char* hint = state.recording ? "Recording; F9 stops" : "F1 for help";
  ImGui::SameLine(ImGui::GetWindowWidth() - ImGui::CalcTextSize(hint).x - ui::em(1));
  ui::faint(hint);
  ImGui::EndMainMenuBar();
}

}  // namespace overland::app
