#include <fmt/core.h>

#include "demos/overland/option_values.h"
#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"

namespace overland::app {
namespace {

template <typename Enum>
bool choose(const char* label, std::span<const char* const> names, Enum& value) {
  int index = static_cast<int>(value);
  const bool changed = ImGui::Combo(label, &index, names.data(), static_cast<int>(names.size()));
  value = static_cast<Enum>(index);
  return changed;
}

/// For names that come from files.
bool choose_name(const char* label, const std::vector<std::string>& names, const std::string& shown,
                 std::string& value) {
  if (!ImGui::BeginCombo(label, ui::without_id_marks(shown).c_str())) return false;
  bool changed = false;
  for (size_t i = 0; i < names.size(); ++i) {
    if (!ui::row(static_cast<int>(i), names[i], {}, names[i] == shown)) continue;
    value = names[i];
    changed = true;
  }
  ImGui::EndCombo();
  return changed;
}

bool edit_scale(const World& world, OpenOptions& open) {
  auto spacing = static_cast<float>(open.spacing.value_or(world.layout.spacing));
  glm::vec2 range = open.height_range.value_or(glm::dvec2(world.lowest, world.highest));
  if (ImGui::DragFloat("Spacing", &spacing, 0.05F, 0.01F, 10'000, "%.2f m", ImGuiSliderFlags_AlwaysClamp))
    open.spacing = spacing;
  const bool is_done = ImGui::IsItemDeactivatedAfterEdit();
  if (ImGui::DragFloat2("Height range", &range.x, 2, -1e6F, 1e6F, "%.0f m", ImGuiSliderFlags_AlwaysClamp))
    open.height_range = range;
  return is_done || ImGui::IsItemDeactivatedAfterEdit();
}

/// Returns whether the world has to be opened again.
bool edit(const Setting& setting, const World& world, OpenOptions& open) {
  const std::string& option = setting.option;
  if (option == "level") return choose("Flatten to", kLevelNames, open.level);
  if (option == "sampler") return choose("Sampler", kSamplerNames, open.sampler);
  if (option == "season") return choose("Season", kSeasonNames, open.season);
  if (option == "no-flatten") return ImGui::Checkbox("Flatten locations", &open.flatten);
  if (option == "hard-climates") return ImGui::Checkbox("Soften climate borders", &open.soft_climates);
  if (option == "spacing") return edit_scale(world, open);
  if (option == "nav-section")
    return choose_name("Nav section", setting.choices, open.nav_section.empty() ? "default" : open.nav_section,
                       open.nav_section);
  if (option == "nav-layer")
    return ImGui::SliderInt("Nav layer", &open.nav_layer, 0, 5, "%d", ImGuiSliderFlags_AlwaysClamp);
  if (option == "noise") ImGui::SliderFloat("Noise", &open.noise, 0, 8, "%.1f", ImGuiSliderFlags_AlwaysClamp);
  return option == "noise" && ImGui::IsItemDeactivatedAfterEdit();
}

void edit_picture(State& state, Document& document, SceneSettings& settings) {
  auto hour = static_cast<float>(settings.hour);
  const auto minutes = static_cast<int>(settings.hour * 60);
  if (ImGui::SliderFloat("Time", &hour, 0, 24, fmt::format("{:02}:{:02}", minutes / 60, minutes % 60).c_str(),
                         ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat))
    settings.hour = hour;
  auto exaggeration = static_cast<float>(document.navigator.camera().exaggeration);
  if (ImGui::SliderFloat("Exaggeration", &exaggeration, 0.5F, 20, "%.1f x",
                         ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp)) {
    document.navigator.set_exaggeration(exaggeration);
  }
  if (Quality quality = document.scene.quality(); choose("Quality", kQualityNames, quality))
    state.preferences.quality = settings.quality = quality;
  ImGui::Checkbox("Shadows", &settings.shadows);
  ImGui::Checkbox("Plants and buildings", &settings.props);
  ImGui::Checkbox("Moving water", &state.animates_water);
}

}  // namespace

void draw_settings(State& state, Document& document) {
  ImGui::PushItemWidth(ui::em(12));
  document.change_scene([&](SceneSettings& settings) { edit_picture(state, document, settings); });
  const World& world = document.world();
  if (!world.settings.empty() || world.parts.size() > 1) ImGui::Separator();
  if (std::string part; world.parts.size() > 1 && choose_name("World", world.parts, world.part, part)) {
    Arguments arguments = document.arguments;
    arguments.pose.reset();
    arguments.place.clear();
    arguments.top = false;
    arguments.open.world = part;
    state.loader.open(arguments);
  }
  for (const Setting& setting : world.settings) {
    if (edit(setting, world, document.arguments.open)) state.loader.reopen(document.arguments);
  }
  ImGui::PopItemWidth();
}

}  // namespace overland::app
