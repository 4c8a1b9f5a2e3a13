#include "demos/overland/common/option_values.h"

#include <fmt/core.h>

#include "engine/render/frame/quality_settings.h"
#include "engine/render/light/conditions.h"
#include "engine/sources/option.h"
#include "formats/text/suggestions.h"
#include "formats/text/text.h"

namespace overland::app {

std::vector<double> parse_numbers(std::string_view option, std::string_view text, std::string_view form,
                                  char separator) {
  constexpr double kLargest = 1e12;
  std::vector<double> numbers;
  for (const std::string_view word : split(text, separator)) {
    const std::optional<double> number = parse_number_in(word, -kLargest, kLargest);
    if (!number) throw OptionError(option, text, form);
    numbers.push_back(*number);
  }
  if (numbers.size() != split(form, separator).size()) throw OptionError(option, text, form);
  return numbers;
}

double parse_between(std::string_view option, std::string_view text, double low, double high) {
  if (const std::optional<double> number = parse_number_in(text, low, high)) return *number;
  throw OptionError(option, text, fmt::format("a number from {} to {}", low, high));
}

Pose parse_pose(std::string_view option, std::string_view text) {
  const std::vector<double> numbers = parse_numbers(option, text, "X,Y,Z,HEADING,PITCH");
  return {{numbers[0], numbers[1], numbers[2]}, numbers[3], numbers[4]};
}

Rect parse_region(std::string_view option, std::string_view text) {
  const std::vector<double> numbers = parse_numbers(option, text, "X0,Y0,X1,Y1");
  const glm::dvec2 a(numbers[0], numbers[1]);
  const glm::dvec2 b(numbers[2], numbers[3]);
  if (a.x == b.x || a.y == b.y) throw OptionError(option, text, "a rectangle with an area");
  return {glm::min(a, b), glm::max(a, b)};
}

glm::ivec2 parse_size(std::string_view option, std::string_view text, int largest_side) {
  const std::vector<double> numbers = parse_numbers(option, lower_case(text), "WIDTHxHEIGHT", 'x');
  const glm::dvec2 size(numbers[0], numbers[1]);
  if (glm::clamp(glm::floor(size), 1.0, 1.0 * largest_side) != size)
    throw OptionError(option, text, "two whole numbers from 1 to " + std::to_string(largest_side));
  return size;
}

Quality parse_quality(std::string_view option, std::string_view text) {
  if (const std::optional<Quality> quality = quality_named(text)) return *quality;
  throw OptionError(option, text, "one of " + joined(quality_names(), "|") + did_you_mean(text, quality_names()));
}

Weather parse_weather(std::string_view option, std::string_view text) {
  const auto found = std::find(kWeatherNames.begin(), kWeatherNames.end(), lower_case(trimmed(text)));
  if (found == kWeatherNames.end())
    throw OptionError(option, text, "one of " + joined({kWeatherNames.begin(), kWeatherNames.end()}));
  return static_cast<Weather>(found - kWeatherNames.begin());
}

double parse_hour(std::string_view option, std::string_view text) {
  const std::vector<double> numbers = parse_numbers(option, text, "HH:MM", ':');
  const double hour = numbers[0] + numbers[1] / 60;
  if (numbers[0] < 0 || numbers[1] < 0 || numbers[1] >= 60 || hour > 24)
    throw OptionError(option, text, "a time from 00:00 to 24:00");
  return hour;
}

}  // namespace overland::app
