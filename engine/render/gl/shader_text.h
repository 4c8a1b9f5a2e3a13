#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace overland {

/// GLSL by file name. A file that is not among them is taken from the built-in ones.
using ShaderFiles = std::map<std::string, std::string, std::less<>>;

/// One of `shaders/`, as it was when the library was built. Throws `std::logic_error` for any other name.
std::string_view embedded_shader(std::string_view name);

/// A shader as the driver gets it, with its includes resolved, each once. It remembers where each line came from.
class ShaderText {
 public:
  /// Throws `std::invalid_argument` for an include that cannot be resolved.
  ShaderText(std::string_view file, const std::vector<std::string>& defines, const ShaderFiles& files);

  [[nodiscard]] const std::string& text() const { return text_; }
  /// A driver's log, with "FILE:LINE" in place of its own line numbers.
  [[nodiscard]] std::string explain(std::string_view log) const;

 private:
  struct Line {
    std::string file;
    int number;
  };

  void append(std::string_view file, const ShaderFiles& files);
  void include(std::string_view name, const Line& from, const ShaderFiles& files);
  void follow_conditions(std::string_view line);

  std::string text_;
  std::vector<Line> lines_;
  std::vector<std::string> open_;      ///< the files that are being appended, the outermost first
  std::vector<std::string> included_;  ///< those that are sure to be there, whatever the conditions
  std::vector<size_t> branches_;       ///< for each open `#if`: how many were sure before it
};

}  // namespace overland
