#include <algorithm>

#include "demos/overland/common/imgui_versions.h"
#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/platform/desktop.h"
#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/text/text.h"

namespace overland::app {
namespace fs = std::filesystem;

namespace {

using platform::FileDialog;
using Paths = std::vector<fs::path>;

/// Pasted paths come with quotes, and typed ones with "~".
fs::path typed_path(const Browser& browser, std::string_view text) {
  text = trimmed(text);
  if (text.size() > 1 && text.front() == text.back() && (text[0] == '"' || text[0] == '\''))
    text = text.substr(1, text.size() - 2);
  if (text == "~" || text.starts_with("~/"))
    return platform::user_folders().home / platform::path_from_text(text.substr(std::min<size_t>(2, text.size())));
  return browser.folder / platform::path_from_text(text);
}

void set_typed(Browser& browser, std::string_view text) {
  browser.typed = {};
  text.copy(browser.typed.data(), browser.typed.size() - 1);
}

void enter(Browser& browser, const fs::path& folder) {
  browser.folder = platform::real_path(folder);
  browser.chosen.clear();
  browser.complaint.clear();
  browser.wants_focus = true;
  set_typed(browser, browser.request.name.string());
}

/// Those in the folder that `typed` leads to, whose names contain its last part.
std::vector<Browser::Entry> matches(Browser& browser, const fs::path& typed) {
  if (std::exchange(browser.listed, typed.parent_path()) != typed.parent_path()) {
    browser.entries.clear();
    for (const fs::path& entry : list_folder(typed.parent_path())) browser.entries.push_back({entry, is_folder(entry)});
    std::stable_partition(browser.entries.begin(), browser.entries.end(),
                          [](const Browser::Entry& entry) { return entry.is_folder; });
  }
  const FileDialog& request = browser.request;
  const std::string wanted = typed.filename() == request.name ? "" : case_folded(typed.filename().string());
  std::vector<Browser::Entry> found;
  for (const Browser::Entry& entry : browser.entries) {
    const std::string name = case_folded(entry.path.filename().string());
    const bool is_usual =
        !name.starts_with('.') &&
        (entry.is_folder || (!request.filters.empty() &&
                             std::any_of(request.filters[0].extensions.begin(), request.filters[0].extensions.end(),
                                         [&](const std::string& ending) { return name.ends_with(ending); })));
    if (name.find(wanted) != std::string::npos &&
        (is_usual || browser.shows_all || (!wanted.empty() && name.starts_with(wanted))))
      found.push_back(entry);
  }
  return found;
}

/// For Tab: types as much as the names that start this way have in common.
int complete(ImGuiInputTextCallbackData* field) {
  Browser& browser = *static_cast<Browser*>(field->UserData);
  const fs::path typed = typed_path(browser, field->Buf);
  const std::string start = typed.filename().string();
  std::optional<std::string> common;
  for (const Browser::Entry& entry : matches(browser, typed)) {
    std::string name = entry.path.filename().string() + (entry.is_folder ? "/" : "");
    if (!case_folded(name).starts_with(case_folded(start))) continue;
    if (common) name.erase(std::mismatch(name.begin(), name.end(), common->begin(), common->end()).first, name.end());
    while (!is_utf8(name)) name.pop_back();
    common = name;
  }
  if (!common || common->size() < start.size() || !std::string_view(field->Buf).ends_with(start)) return 0;
  field->DeleteChars(field->BufTextLen - static_cast<int>(start.size()), static_cast<int>(start.size()));
  field->InsertChars(field->BufTextLen, common->c_str());
  field->CursorPos = field->SelectionStart = field->SelectionEnd = field->BufTextLen;
  return 0;
}

/// Goes into a folder, or returns the file unless there is something to say first.
Paths take(Browser& browser, fs::path path) {
  browser.wants_focus = true;
  if (is_folder(path)) {
    enter(browser, path);
    return {};
  }
  if (browser.request.kind == FileDialog::kSave) {
    if (!path.has_extension()) path += browser.request.name.extension();
    if (!is_present(path) || std::exchange(browser.doomed, path) == path) return {path};
    browser.complaint = path.filename().string() + " exists. Save again to replace it.";
    return {};
  }
  if (is_present(path) && browser.request.kind == FileDialog::kOpenFiles) return {path};
  browser.complaint = path.string() + (is_present(path) ? " is not a folder" : " does not exist");
  return {};
}

Paths confirm(Browser& browser, const std::vector<Browser::Entry>& found) {
  const fs::path typed = typed_path(browser, browser.typed.data());
  const bool is_saving = browser.request.kind == FileDialog::kSave;
  if (!browser.chosen.empty() && !is_saving) return browser.chosen;
  if (browser.typed[0] == '\0' && !is_saving) return {browser.folder};
  return take(browser, found.size() == 1 && !is_present(typed) && !is_saving ? found[0].path : typed);
}

void choose(Browser& browser, const Browser::Entry& entry) {
  if (browser.request.kind == FileDialog::kSave && !entry.is_folder) set_typed(browser, entry.path.string());
  if (!ImGui::GetIO().KeyCtrl || browser.request.kind != FileDialog::kOpenFiles) browser.chosen.clear();
  if (std::erase(browser.chosen, entry.path) == 0) browser.chosen.push_back(entry.path);
}

/// Returns the one that was double-clicked.
std::optional<fs::path> draw_entries(Browser& browser, const std::vector<Browser::Entry>& found, bool is_double_click) {
  std::optional<fs::path> opened;
  ImGuiListClipper clipper;
  for (clipper.Begin(static_cast<int>(found.size())); clipper.Step();) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      const Browser::Entry& entry = found[row];
      const auto place = std::find(browser.chosen.begin(), browser.chosen.end(), entry.path) - browser.chosen.begin();
      const bool is_chosen = place < std::ssize(browser.chosen);
      const std::string order =
          is_chosen && browser.chosen.size() > 1 ? "   (loads as number " + std::to_string(place + 1) + ")" : "";
      ImGui::PushID(row);
      ImGui::Selectable(
          ui::without_id_marks(entry.path.filename().string() + (entry.is_folder ? "/" : "") + order).c_str(),
          is_chosen, ImGuiSelectableFlags_DontClosePopups);
      ImGui::PopID();
      if (ImGui::IsItemClicked()) choose(browser, entry);
      if (is_double_click && ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem)) opened = entry.path;
    }
  }
  return opened;
}

Paths draw_contents(Browser& browser, bool is_double_click) {
  if (ImGui::Button("Up")) enter(browser, browser.folder.parent_path());
  ImGui::SameLine();
  ui::wrapped(browser.folder.string());
  if (std::exchange(browser.wants_focus, false)) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-1);
  bool is_confirmed = ImGui::InputTextWithHint(
      "##path", "Type a path, or part of a name; Tab completes", browser.typed.data(), browser.typed.size(),
      ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_CallbackCompletion, complete, &browser);
  if (ImGui::IsItemEdited()) browser.chosen.clear();
  const std::vector<Browser::Entry> found = matches(browser, typed_path(browser, browser.typed.data()));
  std::optional<fs::path> opened;
  if (ImGui::BeginChild("entries", {0, -ImGui::GetFrameHeightWithSpacing() - ImGui::GetTextLineHeightWithSpacing()},
                        true))
    opened = draw_entries(browser, found, is_double_click);
  ImGui::EndChild();
  if (!browser.complaint.empty()) ui::text(browser.complaint, kAlarm);
  if (browser.complaint.empty())
    ui::faint(browser.request.kind == FileDialog::kOpenFiles ? "Ctrl+click adds to a load order" : "");

  const bool is_folder_meant = browser.typed[0] == '\0' && browser.chosen.empty();
  is_confirmed |= ImGui::Button(browser.request.kind == FileDialog::kSave ? "Save"
                                : is_folder_meant                         ? "Open this folder"
                                                                          : "Open",
                                {ui::em(10), 0});
  is_confirmed |= ui::was_pressed(ImGuiKey_Enter) && !ImGui::IsAnyItemActive();
  ImGui::SameLine();
  ImGui::Checkbox("All files", &browser.shows_all);
  return opened ? take(browser, *opened) : is_confirmed ? confirm(browser, found) : Paths();
}

}  // namespace

void draw_browser(State& state, Browser& browser) {
  if (browser.folder.empty()) enter(browser, browser.request.folder.empty() ? "." : browser.request.folder);
  const std::string title = browser.title + "###browser";
  if (!ImGui::IsPopupOpen(title.c_str())) ImGui::OpenPopup(title.c_str());
  const glm::vec2 screen = ui::screen().max;
  ImGui::SetNextWindowPos(ui::to_imgui(screen / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize(ui::to_imgui(glm::min(glm::vec2(ui::em(40), ui::em(30)), screen * 0.95F)));
  if (!ImGui::BeginPopupModal(title.c_str(), nullptr, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove)) return;
  const Paths chosen = draw_contents(browser, state.is_double_click);
  ImGui::SameLine(ImGui::GetWindowWidth() - ui::em(6) - ImGui::GetStyle().WindowPadding.x);
  const bool has_ended = ImGui::Button("Cancel", {ui::em(6), 0}) || ui::was_pressed(ImGuiKey_Escape) || !chosen.empty();
  if (has_ended) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
  if (!has_ended) return;
  const FileTaker taker = std::move(browser.take);
  state.browser.reset();
  taker(state, chosen);
}

}  // namespace overland::app
