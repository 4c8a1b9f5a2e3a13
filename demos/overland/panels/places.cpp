#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "engine/tools/object_list.h"
#include "engine/tools/viewpoints.h"

namespace overland::app {

void draw_places(State& state, Document& document) {
  constexpr size_t kMostRows = 12;
  if (std::exchange(state.focus_place_query, false)) {
    ImGui::SetWindowFocus();
    ImGui::SetKeyboardFocusHere();
  }
  ImGui::SetNextItemWidth(-1);
  const bool entered = ImGui::InputTextWithHint(
      "##query", "Type a name or id, then Enter", state.place_query.data(), state.place_query.size(),
      ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  if (document.searched_for != state.place_query.data()) {
    document.searched_for = state.place_query.data();
    std::vector<Place>& found = document.found_places = {};
    for (const Place* place : find_places(document.world(), *document.searched_for, kMostRows)) found.push_back(*place);
    for (const Place& object :
         find_objects(*document.source, *document.searched_for, document.navigator.camera().pose.position, kMostRows)) {
      const auto is_it = [&](const Place& place) { return place.position == object.position; };
      if (found.size() < kMostRows && std::none_of(found.begin(), found.end(), is_it)) found.push_back(object);
    }
  }
  if (document.found_places.empty())
    ui::faint(document.world().places.empty() && document.source->objects() == nullptr
                  ? "This world has no named places."
                  : "Nothing is called so.");
  int id = 0;
  for (const Place& place : document.found_places) {
    ImGui::PushID(id);
    if (ImGui::SmallButton("Walk here")) {
      document.tour.reset();
      document.navigator.walk_at(place.position);
    }
    ImGui::PopID();
    ImGui::SameLine();
    if (ui::row(id, place.name, place.description) || (entered && id == 0)) {
      document.fly_to(view_of(*document.source, place));
      if (entered) state.side = SidePanel::kNone;
    }
    ++id;
  }
}

}  // namespace overland::app
