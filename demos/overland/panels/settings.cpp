#include <fmt/core.h>

#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/panels/world_options.h"
#include "engine/render/quality_settings.h"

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
  auto hour = static_cast<float>(settings.hour);
  const auto minutes = static_cast<int>(settings.hour * 60);
  if (ImGui::SliderFloat("Time", &hour, 0, 24, fmt::format("{:02}:{:02}", minutes / 60, minutes % 60).c_str(),
                         ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat))
    settings.hour = hour;
  auto exaggeration = static_cast<float>(document.navigator.camera().exaggeration);
  if (ImGui::SliderFloat("Exaggeration", &exaggeration, 0.5F, 20, "%.1f x",
                         ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_NoInput)) {
    document.navigator.set_exaggeration(exaggeration);
  }
  if (const std::optional<size_t> chosen =
          ui::choose("Quality", quality_names(), settings_of(document.scene.quality()).name))
    state.preferences.quality = settings.quality = static_cast<Quality>(*chosen);
  ImGui::Checkbox("Shadows", &settings.shadows);
  ImGui::Checkbox("Plants, buildings and objects", &settings.props);
  if (const ObjectSet* objects = document.source->objects(); objects != nullptr && settings.props)
    edit_kinds(*objects, settings.hidden_kinds);
  ImGui::Checkbox("Moving water", &state.animates_water);
}

}  // namespace

void draw_settings(State& state, Document& document) {
  ImGui::PushItemWidth(ui::em(12));
  document.change_scene([&](SceneSettings& settings) { edit_picture(state, document, settings); });
  const World& world = document.world();
  if (!world.settings.empty() || world.parts.size() > 1) ImGui::Separator();
  if (const std::optional<size_t> chosen =
          world.parts.size() > 1 ? ui::choose("World", world.parts, world.part) : std::nullopt) {
    state.loader.open_part(document.arguments, world.parts[*chosen]);
  }
  if (!world.import_facts.empty()) {
    if (ImGui::Button("Scale and import…")) state.side = SidePanel::kImport;
  } else if (edit_world_options(world, document.arguments.open)) {
    state.loader.reopen(document.arguments);
  }
  ImGui::PopItemWidth();
}

}  // namespace overland::app
