#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace overland {

/// GLSL by file name. A file that is not among them is taken from the built-in ones.
using ShaderFiles = std::map<std::string, std::string, std::less<>>;

/// A shader as the driver gets it, with its includes resolved. It remembers where each line came from.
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

  void append(std::string_view file, const ShaderFiles& files, int depth);

  std::string text_;
  std::vector<Line> lines_;
};

}  // namespace overland
