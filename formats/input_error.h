#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace overland {

/// A file that cannot be read or written. The message reads "FILE: cause".
class InputError : public std::runtime_error {
 public:
  InputError(std::string_view file, std::string_view cause)
      : std::runtime_error(std::string(file) + ": " + std::string(cause)) {}
};

/// Faults that did not stop the work, each worded like an `InputError`.
using Warnings = std::vector<std::string>;

/// Runs `action`, and turns an `InputError` from it into a warning. The same warning is given once.
template <typename Action>
void warn_on_error(Warnings& warnings, const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    if (std::find(warnings.begin(), warnings.end(), error.what()) == warnings.end())
      warnings.emplace_back(error.what());
  }
}

}  // namespace overland
