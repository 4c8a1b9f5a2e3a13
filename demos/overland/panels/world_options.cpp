#include "demos/overland/panels/world_options.h"

#include <fmt/core.h>

#include "demos/overland/panels/widgets.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

// Opening a world takes a while, so each of these reports a change only once the drag or the typing has ended.

bool edit_by_slider(const Option& option, glm::dvec2 ends, const Setting& setting, OpenOptions& open) {
  const OptionValue value = option.value(open);
  double number = std::holds_alternative<double>(value) ? std::get<double>(value) : setting.in_effect.x;
  if (ui::slider(option.label.c_str(), number, ends, option.kind == Option::Kind::kWhole ? "%.0f" : "%.1f"))
    option.set(open, number);
  return ImGui::IsItemDeactivatedAfterEdit();
}

/// Nothing if it was not changed in this frame.
std::optional<std::string> typed_text(const char* label, const std::string& text) {
  std::array<char, 1024> buffer{};
  text.copy(buffer.data(), buffer.size() - 1);
  return ImGui::InputText(label, buffer.data(), buffer.size(), ImGuiInputTextFlags_AutoSelectAll)
             ? std::optional<std::string>(buffer.data())
             : std::nullopt;
}

/// Each number has a field of its own, so a comma in it is a decimal one.
bool edit_numbers(const Option& option, const Setting& setting, OpenOptions& open) {
  const OptionValue value = option.value(open);
  glm::dvec2 numbers = setting.in_effect;
  if (const auto* number = std::get_if<double>(&value)) numbers = glm::dvec2(*number);
  if (const auto* pair = std::get_if<glm::dvec2>(&value)) numbers = *pair;
  const int count = option.kind == Option::Kind::kPair || option.may_be_pair ? 2 : 1;
  const float gap = ImGui::GetStyle().ItemInnerSpacing.x;
  bool has_ended = false;
  for (int i = 0; i < count; ++i) {
    ImGui::SetNextItemWidth((ImGui::CalcItemWidth() + gap) / static_cast<float>(count) - gap);
    std::string text =
        typed_text((i + 1 == count ? option.label : "##" + option.label).c_str(), fmt::format("{:.7g}", numbers[i]))
            .value_or("");
    has_ended |= ImGui::IsItemDeactivatedAfterEdit();
    ui::tooltip(option.help);
    if (i + 1 < count) ImGui::SameLine(0, gap);
    std::replace(text.begin(), text.end(), ',', '.');
    const std::optional<double> typed = parse_number_in(text, option.range.x, option.range.y);
    if (!typed) continue;
    const bool is_one = count == 1 || (option.may_be_pair && i == 0 && numbers.x == numbers.y);
    numbers[i] = option.kind == Option::Kind::kWhole ? std::round(*typed) : *typed;
    option.set(open, is_one ? OptionValue(numbers.x) : OptionValue(numbers));
  }
  return has_ended;
}

bool edit_text(const Option& option, OpenOptions& open) {
  if (const std::optional<std::string> text = typed_text(option.label.c_str(), option.spell(open).value_or("")))
    option.set(open, text->empty() ? option.value({}) : *text);
  const bool has_ended = ImGui::IsItemDeactivatedAfterEdit();
  ui::tooltip(option.help);
  return has_ended;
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
      const std::vector<std::string>& choices = setting.choices.empty() ? option.choices : setting.choices;
      const auto chosen =
          ui::choose(label, choices, index != nullptr ? option.choices.at(static_cast<size_t>(*index)) : "default");
      if (chosen) option.parse(choices[*chosen], open);
      return chosen.has_value();
    }
    case Option::Kind::kText:
    case Option::Kind::kPath: {
      if (setting.choices.empty()) return edit_text(option, open);
      const auto chosen = ui::choose(label, setting.choices, option.spell(open).value_or("default"));
      if (chosen) option.set(open, setting.choices[*chosen]);
      return chosen.has_value();
    }
    default:
      return option.slider ? edit_by_slider(option, *option.slider, setting, open)
                           : edit_numbers(option, setting, open);
  }
}

bool edit_all(const World& world, OpenOptions& open, bool (*belongs)(const Option&)) {
  bool changed = false;
  for (const Setting& setting : world.settings) {
    const Option* option = option_named(setting.option);
    if (option == nullptr || option->label.empty() || option->is_a_preference || !belongs(*option)) continue;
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

bool edit_world_options(const World& world, OpenOptions& open) {
  return edit_all(world, open, [](const Option& option) { return !option.is_scenery; });
}

bool edit_debugging_options(const World& world, OpenOptions& open) {
  return edit_all(world, open, [](const Option& option) { return option.is_for_debugging; });
}

bool edit_scenery_options(const World& world, OpenOptions& open) {
  return edit_all(world, open, [](const Option& option) { return option.is_scenery; });
}

}  // namespace overland::app
