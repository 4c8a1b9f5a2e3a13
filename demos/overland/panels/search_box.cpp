#include <algorithm>

#include "demos/overland/common/imgui_versions.h"
#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/search.h"

namespace overland::app {

void draw_search(State& state, Search& search) {
  if (search.is_new) ImGui::OpenPopup("search");
  const glm::vec2 screen = ui::screen().max;
  ImGui::SetNextWindowPos({screen.x / 2, ui::em(2)}, ImGuiCond_Always, {0.5F, 0});
  ImGui::SetNextWindowSize({std::min(ui::em(36), screen.x), 0});
  if (!ImGui::BeginPopup("search", ImGuiWindowFlags_NoMove)) return state.search.reset();

  if (std::exchange(search.is_new, false) || (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown()))
    ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-1);
  const bool is_entered =
      ImGui::InputTextWithHint("##query", "A place, object, bookmark, view or command", search.query.data(),
                               search.query.size(), ImGuiInputTextFlags_EnterReturnsTrue);
  if (search.searched_for != search.query.data()) {
    search.searched_for = search.query.data();
    search.matches = search_for(state, search.query.data());
    search.chosen = 0;
  }
  const int count = static_cast<int>(search.matches.size());
  if (count > 0)
    search.chosen = (search.chosen + count + (ui::was_pressed(ImGuiKey_DownArrow) ? 1 : 0) -
                     (ui::was_pressed(ImGuiKey_UpArrow) ? 1 : 0)) %
                    count;
  std::optional<Search::Match> taken;
  for (int i = 0; i < count; ++i) {
    const Search::Match& match = search.matches[i];
    if (ui::row(i, match.name, match.remark, i == search.chosen) || (is_entered && i == search.chosen)) taken = match;
  }
  ImGui::Separator();
  ui::faint(count == 0                               ? "Nothing is called so."
            : search.matches[search.chosen].position ? "Enter flies there; with Shift you arrive on foot"
                                                     : "Enter takes it");
  if (taken || ui::was_pressed(ImGuiKey_Escape)) {
    ImGui::CloseCurrentPopup();
    state.search.reset();
  }
  ImGui::EndPopup();

  if (!taken) return;
  if (!taken->position || !ImGui::GetIO().KeyShift) return taken->run(state);
  state.document->end_rides();
  state.document->navigator.walk_at(*taken->position);
}

}  // namespace overland::app
