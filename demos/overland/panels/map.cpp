#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/map_places.h"
#include "demos/overland/panels/map_view.h"
#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"

namespace overland::app {
namespace {

class MapPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    if (!state.shows_travel_map) draw_map(state, document);
  }
};

void draw_filters(const Gazetteer& gazetteer, WorldMap::Filters& filters) {
  const auto offer = [](const char* label, bool& is_on) {
    ui::same_line_for(label);
    ImGui::Checkbox(label, &is_on);
  };
  for (size_t kind = 0; kind < gazetteer.kinds.size(); ++kind) {
    bool is_shown = (filters.hidden_kinds >> kind & 1) == 0;
    ImGui::PushStyleColor(ImGuiCol_CheckMark, kind_colour(kind));
    offer(gazetteer.kinds[kind].c_str(), is_shown);
    ImGui::PopStyleColor();
    filters.hidden_kinds = (filters.hidden_kinds & ~(1U << kind)) | (is_shown ? 0 : 1U << kind);
  }
  if (!gazetteer.regions.empty()) offer("Regions", filters.borders);
  if (!gazetteer.roads.empty()) offer("Roads", filters.roads);
  offer("Grid", filters.patches);
}

}  // namespace

std::unique_ptr<SidePanel> make_map_panel() { return std::make_unique<MapPanel>(); }

void draw_travel_map(State& state, Document& document) {
  const float top = state.shows_panels ? ImGui::GetFrameHeight() : 0;
  ImGui::SetNextWindowPos({0, top});
  ImGui::SetNextWindowSize(ui::to_imgui(ui::screen().size() - glm::dvec2(0, top)));
  ImGui::SetNextWindowBgAlpha(1);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin("Travel map", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse);
  ImGui::PopStyleVar();
  bool is_done = ImGui::Button("Close");
  if (const Gazetteer* gazetteer = document.source->gazetteer()) draw_filters(*gazetteer, document.map.filters());
  constexpr const char* kHint = "A click goes there; a right click, by autopilot";
  ui::same_line_for(kHint);
  ui::faint(kHint);
  is_done |= draw_map(state, document);
  ImGui::End();
  if (is_done) state.shows_travel_map = state.shows_start = false;
}

}  // namespace overland::app
