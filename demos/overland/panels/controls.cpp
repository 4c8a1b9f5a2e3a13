#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/bindings.h"

namespace overland::app {
namespace {

class ControlsPanel final : public SidePanel {
 public:
  void draw(State& state, Document& /*document*/) override {
    Steering& steering = state.preferences.steering;
    ImGui::Checkbox("Glide and bank in flight", &steering.glides);
    ui::tooltip("Maps and plugins always move as in an editor");
    ImGui::Checkbox("Invert looking up and down", &steering.inverts_look);
    ImGui::Checkbox("Hints when a world opens", &steering.shows_hints);
    ImGui::Separator();
    ui::remark("Click a row, and press its new key. Backspace leaves it without one.");
    if (!steering.keys.empty() && ImGui::Button("Back to the usual keys")) steering.keys.clear();
    if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) state.rebinding.clear();
    int id = 0;
    const auto offer = [&](const char* label) {
      const bool waits = state.rebinding == label;
      if (ui::row(id++, label, waits ? "press a key…" : shortcut_of(label, steering), waits)) state.rebinding = label;
    };
    for (const Move& move : kMoves) offer(move.label);
    for (const Action& action : actions()) offer(action.label);
  }
};

}  // namespace

std::unique_ptr<SidePanel> make_controls_panel() { return std::make_unique<ControlsPanel>(); }

}  // namespace overland::app
