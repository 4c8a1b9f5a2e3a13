#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "engine/tools/viewpoints.h"

namespace overland::app {

void draw_places(State& state, Document& document) {
  constexpr size_t kMostRows = 12;
  if (std::exchange(state.focus_place_query, false)) {
    ImGui::SetWindowFocus();
    ImGui::SetKeyboardFocusHere();
  }
  ImGui::SetNextItemWidth(-1);
  const bool entered =
      ImGui::InputTextWithHint("##query", "Type a name, then Enter", state.place_query.data(), state.place_query.size(),
                               ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  if (document.searched_for != state.place_query.data()) {
    document.searched_for = state.place_query.data();
    document.found_places = find_places(document.world(), *document.searched_for, kMostRows);
  }
  if (document.found_places.empty())
    ui::faint(document.world().places.empty() ? "This world has no named places." : "No such place.");
  int id = 0;
  for (const Place* place : document.found_places) {
    if (ui::row(id, place->name, place->description) || (entered && id == 0)) {
      document.fly_to(view_of(*document.source, place->position, place->radius));
      if (entered) state.side = SidePanel::kNone;
    }
    ++id;
  }
}

}  // namespace overland::app
