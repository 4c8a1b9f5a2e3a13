#include "demos/overland/panels/world_options.h"

#include "demos/overland/panels/widgets.h"
#include "engine/sources/open_world.h"

namespace overland::app {
namespace {

const Option* option_named(const std::string& name) {
  for (const WorldFormat& format : world_formats()) {
    for (const Option& option : format.options) {
      if (option.name == name) return &option;
    }
  }
  return nullptr;
}

/// Opening a world takes a while, so it waits until the drag has ended.
bool edit_numbers(const Option& option, const Setting& setting, OpenOptions& open) {
  constexpr double kSharePerPixel = 0.005;
  constexpr double kLeastSpeed = 0.001;
  const OptionValue value = option.value(open);
  glm::dvec2 numbers = setting.in_effect;
  if (const auto* number = std::get_if<double>(&value)) numbers.x = *number;
  if (const auto* pair = std::get_if<glm::dvec2>(&value)) numbers = *pair;
  const bool is_pair = option.kind == Option::Kind::kPair;
  const char* format = option.kind == Option::Kind::kWhole ? "%.0f" : option.slider ? "%.1f" : "%.6g";
  const glm::dvec2 ends = option.slider.value_or(option.range);
  const auto speed =
      static_cast<float>(std::max(std::abs(setting.in_effect.y - setting.in_effect.x) * kSharePerPixel, kLeastSpeed));
  const bool changed = option.slider
                           ? ImGui::SliderScalar(option.label.c_str(), ImGuiDataType_Double, &numbers.x, &ends.x,
                                                 &ends.y, format, ImGuiSliderFlags_AlwaysClamp)
                           : ImGui::DragScalarN(option.label.c_str(), ImGuiDataType_Double, &numbers.x, is_pair ? 2 : 1,
                                                speed, &ends.x, &ends.y, format, ImGuiSliderFlags_AlwaysClamp);
  if (changed) option.set(open, is_pair ? OptionValue(numbers) : OptionValue(numbers.x));
  return ImGui::IsItemDeactivatedAfterEdit();
}

bool edit(const Option& option, const Setting& setting, OpenOptions& open) {
  const OptionValue value = option.value(open);
  const char* label = option.label.c_str();
  switch (option.kind) {
    case Option::Kind::kSwitch: {
      bool is_on = value == OptionValue(1.0);
      if (!ImGui::Checkbox(label, &is_on)) return false;
      option.set(open, is_on ? 1.0 : 0.0);
      return true;
    }
    case Option::Kind::kChoice: {
      const auto* index = std::get_if<double>(&value);
      const auto chosen = ui::choose(label, option.choices,
                                     index != nullptr ? option.choices.at(static_cast<size_t>(*index)) : "default");
      if (chosen) option.set(open, static_cast<double>(*chosen));
      return chosen.has_value();
    }
    case Option::Kind::kText:
    case Option::Kind::kPath: {
      const auto chosen = ui::choose(label, setting.choices, option.spell(open).value_or("default"));
      if (chosen) option.set(open, setting.choices[*chosen]);
      return chosen.has_value();
    }
    default: return edit_numbers(option, setting, open);
  }
}

bool edit_all(const World& world, OpenOptions& open, bool only_for_debugging) {
  bool changed = false;
  for (const Setting& setting : world.settings) {
    const Option* option = option_named(setting.option);
    if (option == nullptr || option->label.empty() || option->is_a_preference ||
        (only_for_debugging && !option->is_for_debugging))
      continue;
    changed |= edit(*option, setting, open);
  }
  return changed;
}

}  // namespace

bool edit_preferred_options(const World& world, OpenOptions& open, Preferences& preferences) {
  bool changed = false;
  for (const Setting& setting : world.settings) {
    const Option* option = option_named(setting.option);
    if (option == nullptr || !option->is_a_preference) continue;
    ImGui::Separator();
    ui::faint(option->label);
    const std::string current = option->spell(open).value_or(option->choices.at(0));
    for (const std::string& choice : option->choices) {
      const bool is_clicked = ImGui::MenuItem(choice.c_str(), nullptr, choice == current);
      ui::tooltip(option->help);
      if (!is_clicked) continue;
      option->parse(preferences.options[option->name] = choice, open);
      changed |= choice != current;
    }
  }
  return changed;
}

bool edit_world_options(const World& world, OpenOptions& open) { return edit_all(world, open, false); }
bool edit_debugging_options(const World& world, OpenOptions& open) { return edit_all(world, open, true); }

}  // namespace overland::app
