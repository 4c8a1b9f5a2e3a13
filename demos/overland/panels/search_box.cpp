#include <algorithm>

#include "demos/overland/common/imgui_versions.h"
#include "demos/overland/panels/dialogs.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/search.h"
#include "engine/tools/camera/viewpoints.h"

namespace overland::app {
namespace {

void take(const SearchMatch& match, State& state) {
  const ImGuiIO& io = ImGui::GetIO();
  state.shows_start = state.shows_travel_map = false;
  if (!match.place || (!io.KeyShift && !io.KeyCtrl)) return match.run(state);
  if (io.KeyCtrl) return state.ride_to(view_of(*state.document->source, *match.place));
  state.document->end_rides();
  state.document->navigator.walk_at(match.place->position);
}

class SearchBox final : public Dialog {
 public:
  bool draw(State& state) override {
    if (is_new_) ImGui::OpenPopup("search");
    const glm::vec2 screen = ui::screen().max;
    ImGui::SetNextWindowPos({screen.x / 2, ui::em(2)}, ImGuiCond_Always, {0.5F, 0});
    ImGui::SetNextWindowSize({std::min(ui::em(36), screen.x), 0});
    if (!ImGui::BeginPopup("search", ImGuiWindowFlags_NoMove)) return state.shows_search = false;

    if (std::exchange(is_new_, false) || (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown()))
      ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool is_entered =
        ImGui::InputTextWithHint("##query", "A place, region, object, weather, view or command", query_.data(),
                                 query_.size(), ImGuiInputTextFlags_EnterReturnsTrue);
    if (searched_for_ != query_.data()) {
      searched_for_ = query_.data();
      matches_ = search_for(state, query_.data());
      chosen_ = 0;
    }
    const int count = static_cast<int>(matches_.size());
    if (count > 0)
      chosen_ = (chosen_ + count + (ui::was_pressed(ImGuiKey_DownArrow) ? 1 : 0) -
                 (ui::was_pressed(ImGuiKey_UpArrow) ? 1 : 0)) %
                count;
    std::optional<SearchMatch> taken;
    for (int i = 0; i < count; ++i) {
      const SearchMatch& match = matches_[i];
      if (ui::row(i, match.name, match.remark, i == chosen_) || (is_entered && i == chosen_)) taken = match;
    }
    ImGui::Separator();
    ui::faint(count == 0                ? "Nothing is called so."
              : matches_[chosen_].place ? "Enter goes there; with Shift on foot, with Ctrl by autopilot"
                                        : "Enter takes it");
    if (taken || ui::was_pressed(ImGuiKey_Escape)) {
      ImGui::CloseCurrentPopup();
      state.shows_search = false;
    }
    ImGui::EndPopup();

    const bool stays = state.shows_search;
    if (taken) take(*taken, state);
    return stays;
  }

  void forget_world() override { searched_for_.reset(); }

 private:
  std::array<char, 96> query_{};
  std::optional<std::string> searched_for_;
  std::vector<SearchMatch> matches_;
  int chosen_ = 0;
  bool is_new_ = true;
};

}  // namespace

std::unique_ptr<Dialog> make_search_box() { return std::make_unique<SearchBox>(); }

}  // namespace overland::app
