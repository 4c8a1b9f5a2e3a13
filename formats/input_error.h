#pragma once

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

}  // namespace overland
