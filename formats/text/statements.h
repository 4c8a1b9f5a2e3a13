#pragma once

#include <map>
#include <optional>
#include <string>

#include "formats/input_error.h"

namespace overland {

/// What a file states, by name. It holds readers to one rule: each statement is understood, or is known to have no
/// bearing on the answer, or is named in a warning.
class Statements {
 public:
  /// One that is made again with another value stays among those that are not understood.
  void add(const std::string& name, std::string_view value);
  [[nodiscard]] bool has(const std::string& name) const { return open_.contains(name); }

  /// What `read` makes of the value. If it gives nothing, the statement has not been understood.
  template <typename Read>
  auto take(const std::string& name, const Read& read) -> decltype(read(std::string())) {
    const auto found = open_.find(name);
    if (found == open_.end()) return {};
    auto result = read(found->second);
    if (result) open_.erase(found);
    return result;
  }
  std::optional<std::string> take_text(const std::string& name);
  /// Also with a decimal comma. "nan" and "inf" give NaN only if it `may_be_nan`.
  std::optional<double> take_number(const std::string& name, bool may_be_nan = false);
  /// For those that have no bearing.
  void pass_over(std::initializer_list<const char*> names);

  /// Warns of the rest. `holder` is where they stand, such as "its head".
  void report(std::string_view holder, Warnings& doubts) const;

 private:
  std::map<std::string, std::string> open_;
};

}  // namespace overland
