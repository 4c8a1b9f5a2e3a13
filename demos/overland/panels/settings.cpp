#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/panels/world_options.h"
#include "demos/overland/viewer/state.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/light/conditions.h"

namespace overland::app {
namespace {

void edit_kinds(const ObjectSet& objects, std::vector<std::string>& hidden) {
  ImGui::Indent();
  for (const std::string& kind : objects.kinds()) {
    bool is_shown = std::find(hidden.begin(), hidden.end(), kind) == hidden.end();
    if (ImGui::Checkbox(kind.c_str(), &is_shown) && std::erase(hidden, kind) == 0) hidden.push_back(kind);
  }
  ImGui::Unindent();
}

void edit_picture(State& state, Document& document, SceneSettings& settings) {
  if (double minutes = settings.hour * 60; ui::slider("Time", minutes, {0, 24 * 60}, ui::clock_text(settings.hour)))
    settings.hour = std::round(minutes) / 60;
  ImGui::Checkbox("Run the clock", &state.runs_clock);
  std::vector<std::string> weathers{"as the climate has it"};
  weathers.insert(weathers.end(), kWeatherNames.begin(), kWeatherNames.end());
  if (const std::optional<size_t> chosen = ui::choose(
          "Weather", weathers, weathers.at(settings.weather ? static_cast<size_t>(*settings.weather) + 1 : 0)))
    settings.weather = *chosen > 0 ? std::optional(static_cast<Weather>(*chosen - 1)) : std::nullopt;
  if (edit_scenery_options(document.world(), document.arguments.open)) state.loader.reopen(document.arguments);
  if (double factor = document.navigator.camera().exaggeration;
      ui::slider("Exaggeration", factor, {0.5, 20}, "%.1f x", true))
    document.navigator.set_exaggeration(factor);
  if (double fov = document.navigator.camera().fov; ui::slider("Field of view", fov, {10, 120}, "%.0f°"))
    document.navigator.set_fov(fov);
  const World& world = document.world();
  const double farthest = glm::length(world.layout.extent().size());
  if (double distance = settings.distance.value_or(farthest);
      ui::slider("Fog at", distance, {std::min(32 * world.layout.spacing, farthest / 2), farthest},
                 settings.distance ? ui::length_text(world, distance) : "none", true))
    settings.distance = distance < farthest * 0.98 ? std::optional(std::max(std::round(distance), 1.0)) : std::nullopt;
  if (const std::optional<size_t> chosen =
          ui::choose("Quality", quality_names(), name_of(settings.quality.value_or(document.scene.quality()))))
    state.preferences.quality = settings.quality = quality_named(quality_names().at(*chosen));
  if (double percent = 100 * settings.scale; ui::slider("Scale", percent, {25, 200}, "%.0f%%"))
    settings.scale = std::clamp(std::round(percent / 5) / 20, 0.25, 4.0);
  ImGui::Checkbox("Shadows", &settings.shadows);
  ImGui::Checkbox("Plants, buildings and objects", &settings.props);
  if (const ObjectSet* objects = document.source->objects(); objects != nullptr && settings.props)
    edit_kinds(*objects, settings.hidden_kinds);
  ImGui::Checkbox("Moving water and weather", &state.animates_water);
}

class SettingsPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    document.change_scene([&](SceneSettings& settings) { edit_picture(state, document, settings); });
    const World& world = document.world();
    if (!world.settings.empty()) ImGui::Separator();
    if (!world.import_facts.empty()) {
      if (ImGui::Button("Scale and import…")) state.show(PanelId::kImport);
    } else if (edit_world_options(world, document.arguments.open)) {
      state.loader.reopen(document.arguments);
    }
  }
};

}  // namespace

std::unique_ptr<SidePanel> make_settings_panel() { return std::make_unique<SettingsPanel>(); }

}  // namespace overland::app
