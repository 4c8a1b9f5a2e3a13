#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace overland {

/// Lines of `key=value` under `[section]` lines. Lines of any other form are passed over.
struct Ini {
  struct Entry {
    std::string section;  ///< in lower case, like the key; empty before the first
    std::string key;
    std::string value;  ///< trimmed, but otherwise as written
  };

  explicit Ini(std::string_view stored);

  /// The first, as Windows takes it. The names are in lower case.
  [[nodiscard]] std::optional<std::string> find(std::string_view section, std::string_view key) const;
  /// The values of the keys that start with `prefix`, by the number that follows it. Empty ones are left out, and
  /// quotes dropped.
  [[nodiscard]] std::vector<std::string> numbered(std::string_view section, std::string_view prefix) const;

  std::vector<Entry> entries;
};

}  // namespace overland
