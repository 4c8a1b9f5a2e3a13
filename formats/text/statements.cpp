#include "formats/text/statements.h"

#include <cmath>

#include <fmt/core.h>

#include "formats/text/text.h"

namespace overland {

void Statements::add(const std::string& name, std::string_view value) {
  if (open_.try_emplace(name, value).first->second != value) open_.emplace("a second " + name, value);
}

std::optional<std::string> Statements::take_text(const std::string& name) {
  return take(name, [](const std::string& text) { return std::optional(text); });
}

std::optional<double> Statements::take_number(const std::string& name, bool may_be_nan) {
  return take(name, [&](const std::string& stored) {
    std::string text = lower_case(stored);
    std::replace(text.begin(), text.end(), ',', '.');
    const bool is_nan = text.find("nan") != std::string::npos || text.find("inf") != std::string::npos;
    return is_nan && may_be_nan ? std::nan("") : parse_number(text);
  });
}

void Statements::pass_over(std::initializer_list<const char*> names) {
  for (const char* name : names) open_.erase(name);
}

void Statements::report(std::string_view holder, Warnings& doubts) const {
  constexpr size_t kLongestShown = 40;
  std::vector<std::string> rest;
  for (const auto& [name, value] : open_)
    rest.push_back(name.substr(0, kLongestShown) + (value.empty() ? "" : " = " + value.substr(0, kLongestShown)));
  if (!rest.empty())
    doubts.push_back(fmt::format("in {}, this is not understood and is left out: {}", holder, some_of(rest)));
}

}  // namespace overland
