#include "formats/text/ini.h"

#include <algorithm>

#include "formats/text/text.h"

namespace overland {

namespace {

std::string_view unquoted(std::string_view value) {
  return value.size() >= 2 && value.starts_with('"') && value.ends_with('"') ? value.substr(1, value.size() - 2)
                                                                             : value;
}

}  // namespace

Ini::Ini(std::string_view stored) {
  constexpr size_t kLongestSection = 64;  // each entry has a copy
  std::string section;
  for (const std::string_view line : lines_of(stored, "#;")) {
    if (line.starts_with('[')) {
      section = lower_case(trimmed(line.substr(1, line.find(']') - 1)).substr(0, kLongestSection));
    } else if (const size_t equals = line.find('='); equals != std::string_view::npos) {
      entries.push_back(
          {section, lower_case(trimmed(line.substr(0, equals))), std::string(trimmed(line.substr(equals + 1)))});
    }
  }
}

std::optional<std::string> Ini::find(std::string_view section, std::string_view key) const {
  const auto found = std::find_if(entries.begin(), entries.end(),
                                  [&](const Entry& entry) { return entry.section == section && entry.key == key; });
  return found != entries.end() ? std::optional(found->value) : std::nullopt;
}

std::vector<std::string> Ini::numbered(std::string_view section, std::string_view prefix) const {
  std::vector<std::pair<double, std::string_view>> found;
  for (const Entry& entry : entries) {
    if (entry.section != section || !entry.key.starts_with(prefix) || entry.value.empty()) continue;
    if (const std::optional<double> number = parse_number(std::string_view(entry.key).substr(prefix.size())))
      found.emplace_back(*number, unquoted(entry.value));
  }
  std::stable_sort(found.begin(), found.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<std::string> values;
  values.reserve(found.size());
  for (const auto& [number, value] : found) values.emplace_back(value);
  return values;
}

}  // namespace overland
