#include <algorithm>

#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/file_choices.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/platform/desktop.h"
#include "engine/platform/files.h"
#include "engine/sources/open_world.h"
#include "formats/folder.h"

namespace overland::app {
namespace fs = std::filesystem;

namespace {

/// Beside the program on Windows, in an installation on Linux, or in the checkout that it was built in.
std::vector<fs::path> find_samples() {
  for (const char* place : {"samples", "../share/overland/samples", "../assets/samples", "../../assets/samples"}) {
    std::vector<fs::path> files =
        list_folder(platform::full_path(platform::program_folder() / platform::path_from_text(place)));
    std::erase_if(files, [](const fs::path& file) { return !is_world(file); });
    if (!files.empty()) return files;
  }
  return {};
}

void draw_heading(const char* title) {
  ImGui::Spacing();
  ui::text(title, kAccent);
}

}  // namespace

int draw_installs(State& state, bool are_profiles) {
  int count = 0;
  ImGui::PushID(are_profiles ? "profiles" : "games");
  for (const Install& install : state.installs) {
    if (install.profile.empty() == are_profiles) continue;
    const fs::path& folder = install.folder;
    const std::string name =
        are_profiles ? install.profile : (install.is_world ? "" : "Textures of ") + folder.filename().string();
    if (ui::row(count++, name, folder.parent_path().string()))
      install.is_world ? state.open({folder}) : state.take_game_data_from(folder);
  }
  ImGui::PopID();
  return count;
}

int draw_recent(State& state, size_t most) {
  int count = 0;
  ImGui::PushID("recent");
  for (const std::vector<std::string>& paths :
       std::span(state.preferences.recent).first(std::min(most, state.preferences.recent.size()))) {
    const fs::path last = platform::path_from_text(paths.back());
    if (ui::row(count++, last.filename().string() + (paths.size() > 1 ? " and more" : ""), last.parent_path().string()))
      state.open(paths_from_texts(paths));
  }
  ImGui::PopID();
  return count;
}

void draw_start(State& state) {
  static const std::vector<fs::path> kSamples = find_samples();
  const ui::Panel panel("Start", &state.shows_start, state.arrangement.terrain, {0, 0}, 25);
  if (!panel) return;
  if (ImGui::Button("Open a file…")) choose_files(state);
  ImGui::SameLine();
  if (ImGui::Button("Open a game's folder…")) choose_folder(state);
  draw_heading("Your games");
  const int games = draw_installs(state, false);
  if (games + draw_installs(state, true) == 0)
    ui::remark("None was found. Open its folder, or drop it on this window.");
  if (!state.preferences.recent.empty()) draw_heading("Recent");
  draw_recent(state, 6);
  draw_heading("Samples");
  if (ui::row(-1, "Built-in world", "a bay to fly over; T tours it")) {
    if (!state.document || !state.document->arguments.paths.empty()) state.open({});
    state.shows_start = false;
  }
  int id = 0;
  for (const fs::path& sample : kSamples) {
    const auto reads_it = [&](const WorldFormat& format) {
      return std::count(format.extensions.begin(), format.extensions.end(), sample.extension().string()) > 0;
    };
    const auto format = std::find_if(world_formats().begin(), world_formats().end(), reads_it);
    if (ui::row(id++, sample.filename().string(), format != world_formats().end() ? format->title : ""))
      state.open({sample});
  }
}

}  // namespace overland::app
