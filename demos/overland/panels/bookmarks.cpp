#include <fmt/core.h>

#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"

namespace overland::app {

void draw_bookmarks(State& state, Document& document) {
  std::vector<Bookmark>& bookmarks = state.preferences.bookmarks;
  const std::vector<std::string> paths = document.paths();
  const auto is_here = [&](const Bookmark& bookmark) {
    return bookmark.paths == paths && bookmark.part == document.world().part;
  };
  ImGui::SetNextItemWidth(-ui::em(7.5F));
  const bool entered = ImGui::InputTextWithHint("##name", "Name", state.bookmark_name.data(),
                                                state.bookmark_name.size(), ImGuiInputTextFlags_EnterReturnsTrue);
  ImGui::SameLine();
  if (ImGui::Button("Add this view", {-1, 0}) || entered) {
    const std::string typed = state.bookmark_name.data();
    const std::string name =
        typed.empty() ? fmt::format("View {}", std::count_if(bookmarks.begin(), bookmarks.end(), is_here) + 1) : typed;
    bookmarks.push_back({name, paths, document.world().part, document.navigator.camera().pose});
    state.bookmark_name = {};
  }
  for (int i = 0; i < std::ssize(bookmarks); ++i) {
    if (!is_here(bookmarks[i])) continue;
    ImGui::PushID(i);
    const bool is_removed = ImGui::SmallButton("×");
    ui::tooltip("Remove");
    ImGui::PopID();
    ImGui::SameLine();
    if (ui::row(i, bookmarks[i].name, {})) document.fly_to(bookmarks[i].pose);
    if (is_removed) bookmarks.erase(bookmarks.begin() + i);
  }
}

}  // namespace overland::app
