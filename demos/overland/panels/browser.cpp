#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/imgui_versions.h"
#include "engine/platform/files.h"
#include "formats/folder.h"

namespace overland::app {
namespace fs = std::filesystem;
namespace {

void enter(Browser& browser, const fs::path& folder) {
  browser.folder = platform::real_path(folder);
  browser.entries.clear();
  browser.chosen.clear();
  for (const fs::path& entry : list_folder(browser.folder)) {
    if (!entry.filename().string().starts_with('.')) browser.entries.emplace_back(entry, is_folder(entry));
  }
  std::stable_partition(browser.entries.begin(), browser.entries.end(), [](const auto& entry) { return entry.second; });
  browser.entries.insert(browser.entries.begin(), {browser.folder / "..", true});
}

/// Returns whether the chosen file was clicked again.
bool draw_entries(Browser& browser) {
  std::optional<fs::path> next_folder;
  bool is_confirmed = false;
  ImGuiListClipper clipper;
  for (clipper.Begin(static_cast<int>(browser.entries.size())); clipper.Step();) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      const auto& [path, is_directory] = browser.entries[row];
      const auto place = std::find(browser.chosen.begin(), browser.chosen.end(), path) - browser.chosen.begin();
      const bool is_chosen = place < std::ssize(browser.chosen);
      const std::string order =
          is_chosen && browser.chosen.size() > 1 ? "loads as number " + std::to_string(place + 1) : "";
      if (!ui::row(row, path.filename().string() + (is_directory ? "/" : ""), order, is_chosen)) continue;
      if (is_directory) {
        next_folder = path;
      } else if (!ImGui::GetIO().KeyCtrl) {
        is_confirmed = is_chosen && browser.chosen.size() == 1;
        browser.chosen = {path};
      } else if (std::erase(browser.chosen, path) == 0) {
        browser.chosen.push_back(path);
      }
    }
  }
  if (next_folder) enter(browser, *next_folder);
  return is_confirmed;
}

}  // namespace

void draw_browser(State& state) {
  Browser& browser = state.browser;
  if (browser.focus_typed) {
    const bool has_file = state.document && !state.document->arguments.paths.empty();
    enter(browser, has_file                 ? folder_of(state.document->arguments.paths.back())
                   : browser.folder.empty() ? "."
                                            : browser.folder);
    ImGui::SetNextWindowFocus();
  }
  const ui::Panel panel("Open", &browser.is_open, {0.5F, 0.4F}, {38, 28}, ImGuiWindowFlags_NoCollapse);
  if (!panel) return;
  ui::wrapped(browser.folder.string());
  if (std::exchange(browser.focus_typed, false)) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-1);
  bool is_confirmed =
      ImGui::InputTextWithHint("##path", "Type a path, or click below; Ctrl+click adds to a load order",
                               browser.typed.data(), browser.typed.size(), ImGuiInputTextFlags_EnterReturnsTrue);
  if (ImGui::BeginChild("entries", {0, -ImGui::GetFrameHeightWithSpacing()}, true))
    is_confirmed |= draw_entries(browser);
  ImGui::EndChild();
  const bool has_typed = browser.typed[0] != '\0';
  is_confirmed |= ImGui::Button(has_typed || !browser.chosen.empty() ? "Open" : "Open this folder", {ui::em(10), 0});
  ImGui::SameLine();
  if (ImGui::Button("Cancel", {ui::em(6), 0}) || ui::was_pressed(ImGuiKey_Escape)) browser.is_open = false;
  if (!is_confirmed) return;
  state.open(has_typed                ? std::vector{browser.folder / platform::path_from_text(browser.typed.data())}
             : browser.chosen.empty() ? std::vector{browser.folder}
                                      : browser.chosen);
  browser.is_open = false;
  browser.typed = {};
}

}  // namespace overland::app
