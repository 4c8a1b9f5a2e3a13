#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

namespace overland::warcraft {

/// war3map.wts: the texts that "TRIGSTR_003" and the like stand for.
class Strings {
 public:
  Strings() = default;
  /// Skips whatever it does not understand.
  explicit Strings(std::string_view stored);

  /// `text` for people: looked up if it is a reference, without colour codes, on one line, in UTF-8. Empty if it
  /// refers to nothing.
  [[nodiscard]] std::string resolve(std::string_view text) const;

 private:
  std::unordered_map<int, std::string> texts_;
};

}  // namespace overland::warcraft
