#include "engine/sources/option.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/text/suggestions.h"
#include "formats/text/text.h"

namespace overland {
namespace {

OptionValue parse_value(const Option& option, std::string_view text) {
  const auto refusal = [&](const std::string& wanted) { return OptionError("--" + option.name, text, wanted); };
  const std::vector<std::string>& choices = option.choices;
  const glm::dvec2 range = option.range;
  switch (option.may_be_pair && text.find(',') != std::string_view::npos ? Option::Kind::kPair : option.kind) {
    case Option::Kind::kSwitch: return option.value({}) == OptionValue(1.0) ? 0.0 : 1.0;
    case Option::Kind::kChoice:
      for (size_t i = 0; i < choices.size(); ++i) {
        if (equal_ignoring_case(choices[i], text)) return static_cast<double>(i);
      }
      throw refusal("one of " + joined(choices, "|") + did_you_mean(text, choices));
    case Option::Kind::kWhole:
      if (const auto number = parse_number_in(text, range.x, range.y); number && *number == std::floor(*number))
        return *number;
      throw refusal(fmt::format("a whole number from {} to {}", range.x, range.y));
    case Option::Kind::kNumber:
      if (const std::optional<double> number = parse_number_in(text, range.x, range.y)) return *number;
      throw refusal(fmt::format("a number from {} to {}", range.x, range.y));
    case Option::Kind::kPair: {
      const std::vector<std::string_view> parts = split(text, ',');
      const std::optional<double> first =
          parts.size() == 2 ? parse_number_in(parts[0], range.x, range.y) : std::nullopt;
      const std::optional<double> second = first ? parse_number_in(parts[1], range.x, range.y) : std::nullopt;
      if (first && second) return glm::dvec2(*first, *second);
      throw refusal(option.form);
    }
    default: return std::string(text);
  }
}

/// A number that came from a float is spelled as that float: 0.1, not 0.10000000149.
std::string spell_number(double number, const std::function<bool(const std::string&)>& reads_back) {
  const std::string short_form = fmt::format("{}", static_cast<float>(number));
  return reads_back(short_form) ? short_form : fmt::format("{}", number);
}

}  // namespace

OptionError::OptionError(std::string_view option, std::string_view text, std::string_view wanted)
    : std::invalid_argument(fmt::format("{}: \"{}\" is not {}", option, text, wanted)) {}

std::filesystem::path OptionField::path_in(const OptionValue& value) {
  return platform::path_from_text(std::get<std::string>(value));
}

OptionValue Option::value(const OpenOptions& options) const {
  if (field.read) return field.read(options);
  const auto found = options.others.find(name);
  return found != options.others.end() ? found->second : preset;
}

void Option::set(OpenOptions& options, const OptionValue& to) const {
  if (field.write) return field.write(options, to);
  options.others.erase(name);
  if (to != preset) options.others.emplace(name, to);
}

void Option::parse(std::string_view text, OpenOptions& options) const {
  const std::optional<std::string> earlier = accumulates ? spell(options) : std::nullopt;
  set(options, earlier ? *earlier + "|" + std::string(text) : parse_value(*this, text));
}

std::optional<std::string> Option::spell(const OpenOptions& options) const {
  const OptionValue now = value(options);
  if (now == value({}) || (kind == Kind::kSwitch && now != parse_value(*this, ""))) return std::nullopt;
  switch (std::holds_alternative<glm::dvec2>(now) ? Kind::kPair : kind) {
    case Kind::kSwitch: return "";
    case Kind::kChoice: return choices.at(static_cast<size_t>(std::get<double>(now)));
    case Kind::kWhole: return fmt::format("{:.0f}", std::get<double>(now));
    case Kind::kNumber:
      return spell_number(std::get<double>(now), [&](const std::string& text) {
        OpenOptions tried;
        set(tried, parse_number(text).value_or(0));
        return value(tried) == now;
      });
    case Kind::kPair: return fmt::format("{},{}", std::get<glm::dvec2>(now).x, std::get<glm::dvec2>(now).y);
    default: return std::get<std::string>(now);
  }
}

}  // namespace overland
