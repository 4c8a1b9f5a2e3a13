#include <algorithm>

#include "demos/overland/common/imgui_versions.h"
#include "demos/overland/panels/dialogs.h"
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

class FileBrowser final : public Dialog {
 public:
  explicit FileBrowser(const FileRequest& request)
      : title_(request.title), request_(request.dialog), take_(request.take) {
    enter(request_.folder.empty() ? "." : request_.folder);
  }

  bool draw(State& state) override {
    const std::string title = title_ + "###browser";
    if (!ImGui::IsPopupOpen(title.c_str())) ImGui::OpenPopup(title.c_str());
    const glm::vec2 screen = ui::screen().max;
    ImGui::SetNextWindowPos(ui::to_imgui(screen / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(ui::to_imgui(glm::min(glm::vec2(ui::em(40), ui::em(30)), screen * 0.95F)));
    if (!ImGui::BeginPopupModal(title.c_str(), nullptr, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove))
      return true;
    const Paths chosen = draw_contents(state.is_double_click);
    ImGui::SameLine(ImGui::GetWindowWidth() - ui::em(6) - ImGui::GetStyle().WindowPadding.x);
    const bool has_ended =
        ImGui::Button("Cancel", {ui::em(6), 0}) || ui::was_pressed(ImGuiKey_Escape) || !chosen.empty();
    if (has_ended) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    if (!has_ended) return true;
    state.file_request.reset();
    take_(state, chosen);
    return false;
  }

 private:
  struct Entry {
    fs::path path;
    bool is_folder = false;
  };

  /// Pasted paths come with quotes, and typed ones with "~".
  [[nodiscard]] fs::path typed_path(std::string_view text) const {
    text = trimmed(text);
    if (text.size() > 1 && text.front() == text.back() && (text[0] == '"' || text[0] == '\''))
      text = text.substr(1, text.size() - 2);
    if (text == "~" || text.starts_with("~/"))
      return platform::user_folders().home / platform::path_from_text(text.substr(std::min<size_t>(2, text.size())));
    return folder_ / platform::path_from_text(text);
  }

  void set_typed(std::string_view text) {
    typed_ = {};
    text.copy(typed_.data(), typed_.size() - 1);
  }

  void enter(const fs::path& folder) {
    folder_ = platform::real_path(folder);
    chosen_.clear();
    complaint_.clear();
    wants_focus_ = true;
    set_typed(request_.name.string());
  }

  /// Those in the folder that `typed` leads to, whose names contain its last part.
  std::vector<Entry> matches(const fs::path& typed) {
    if (std::exchange(listed_, typed.parent_path()) != typed.parent_path()) {
      entries_.clear();
      for (const fs::path& entry : list_folder(typed.parent_path())) entries_.push_back({entry, is_folder(entry)});
      std::stable_partition(entries_.begin(), entries_.end(), [](const Entry& entry) { return entry.is_folder; });
    }
    const std::string wanted = typed.filename() == request_.name ? "" : case_folded(typed.filename().string());
    std::vector<Entry> found;
    for (const Entry& entry : entries_) {
      const std::string name = case_folded(entry.path.filename().string());
      const bool is_usual =
          !name.starts_with('.') &&
          (entry.is_folder || (!request_.filters.empty() &&
                               std::any_of(request_.filters[0].extensions.begin(), request_.filters[0].extensions.end(),
                                           [&](const std::string& ending) { return name.ends_with(ending); })));
      if (name.find(wanted) != std::string::npos &&
          (is_usual || shows_all_ || (!wanted.empty() && name.starts_with(wanted))))
        found.push_back(entry);
    }
    return found;
  }

  /// For Tab: types as much as the names that start this way have in common.
  int complete(ImGuiInputTextCallbackData* field) {
    const fs::path typed = typed_path(field->Buf);
    const std::string start = typed.filename().string();
    std::optional<std::string> common;
    for (const Entry& entry : matches(typed)) {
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
  Paths take(fs::path path) {
    wants_focus_ = true;
    if (is_folder(path)) {
      enter(path);
      return {};
    }
    if (request_.kind == FileDialog::kSave) {
      if (!path.has_extension()) path += request_.name.extension();
      if (!is_present(path) || std::exchange(doomed_, path) == path) return {path};
      complaint_ = path.filename().string() + " exists. Save again to replace it.";
      return {};
    }
    if (is_present(path) && request_.kind == FileDialog::kOpenFiles) return {path};
    complaint_ = path.string() + (is_present(path) ? " is not a folder" : " does not exist");
    return {};
  }

  Paths confirm(const std::vector<Entry>& found) {
    const fs::path typed = typed_path(typed_.data());
    const bool is_saving = request_.kind == FileDialog::kSave;
    if (!chosen_.empty() && !is_saving) return chosen_;
    if (typed_[0] == '\0' && !is_saving) return {folder_};
    return take(found.size() == 1 && !is_present(typed) && !is_saving ? found[0].path : typed);
  }

  void choose(const Entry& entry) {
    if (request_.kind == FileDialog::kSave && !entry.is_folder) set_typed(entry.path.string());
    if (!ImGui::GetIO().KeyCtrl || request_.kind != FileDialog::kOpenFiles) chosen_.clear();
    if (std::erase(chosen_, entry.path) == 0) chosen_.push_back(entry.path);
  }

  /// Returns the one that was double-clicked.
  std::optional<fs::path> draw_entries(const std::vector<Entry>& found, bool is_double_click) {
    std::optional<fs::path> opened;
    ImGuiListClipper clipper;
    for (clipper.Begin(static_cast<int>(found.size())); clipper.Step();) {
      for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
        const Entry& entry = found[row];
        const auto place = std::find(chosen_.begin(), chosen_.end(), entry.path) - chosen_.begin();
        const bool is_chosen = place < std::ssize(chosen_);
        const std::string order =
            is_chosen && chosen_.size() > 1 ? "   (loads as number " + std::to_string(place + 1) + ")" : "";
        ImGui::PushID(row);
        ImGui::Selectable(
            ui::without_id_marks(entry.path.filename().string() + (entry.is_folder ? "/" : "") + order).c_str(),
            is_chosen, ImGuiSelectableFlags_DontClosePopups);
        ImGui::PopID();
        if (ImGui::IsItemClicked()) choose(entry);
        if (is_double_click && ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem))
          opened = entry.path;
      }
    }
    return opened;
  }

  Paths draw_contents(bool is_double_click) {
    if (ImGui::Button("Up")) enter(folder_.parent_path());
    ImGui::SameLine();
    ui::wrapped(folder_.string());
    if (std::exchange(wants_focus_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    bool is_confirmed = ImGui::InputTextWithHint(
        "##path", "Type a path, or part of a name; Tab completes", typed_.data(), typed_.size(),
        ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_CallbackCompletion,
        [](ImGuiInputTextCallbackData* field) { return static_cast<FileBrowser*>(field->UserData)->complete(field); },
        this);
    if (ImGui::IsItemEdited()) chosen_.clear();
    const std::vector<Entry> found = matches(typed_path(typed_.data()));
    std::optional<fs::path> opened;
    if (ImGui::BeginChild("entries", {0, -ImGui::GetFrameHeightWithSpacing() - ImGui::GetTextLineHeightWithSpacing()},
                          true))
      opened = draw_entries(found, is_double_click);
    ImGui::EndChild();
    if (!complaint_.empty()) ui::text(complaint_, kAlarm);
    if (complaint_.empty()) ui::faint(request_.kind == FileDialog::kOpenFiles ? "Ctrl+click adds to a load order" : "");

    const bool is_folder_meant = typed_[0] == '\0' && chosen_.empty();
    is_confirmed |= ImGui::Button(request_.kind == FileDialog::kSave ? "Save"
                                  : is_folder_meant                  ? "Open this folder"
                                                                     : "Open",
                                  {ui::em(10), 0});
    is_confirmed |= ui::was_pressed(ImGuiKey_Enter) && !ImGui::IsAnyItemActive();
    ImGui::SameLine();
    ImGui::Checkbox("All files", &shows_all_);
    return opened ? take(*opened) : is_confirmed ? confirm(found) : Paths();
  }

  std::string title_;
  FileDialog request_;
  FileTaker take_;
  fs::path folder_;  ///< that typed text starts from
  std::optional<fs::path> listed_;
  std::vector<Entry> entries_;  ///< of that
  Paths chosen_;                ///< in the order of the clicks
  std::array<char, 1024> typed_{};
  bool wants_focus_ = true;
  bool shows_all_ = false;
  std::string complaint_;
  fs::path doomed_;  ///< a file that the user has been told would be replaced
};

}  // namespace

std::unique_ptr<Dialog> make_file_browser(const FileRequest& request) { return std::make_unique<FileBrowser>(request); }

}  // namespace overland::app
