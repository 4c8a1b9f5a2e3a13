#include "engine/render/gl/shader_text.h"

#include <algorithm>
#include <stdexcept>

#include <fmt/core.h>

#include "formats/text/text.h"

namespace overland {

/// Generated from `shaders/` by the build. Throws `std::logic_error` for any other name.
std::string_view embedded_shader(std::string_view name);

ShaderText::ShaderText(std::string_view file, const std::vector<std::string>& defines, const ShaderFiles& files)
    : text_("#version 330 core\n") {
  for (const std::string& define : defines) text_ += "#define " + define + "\n";
  lines_.assign(defines.size() + 1, {std::string(file), 0});
  append(file, files, 0);
}

void ShaderText::append(std::string_view file, const ShaderFiles& files, int depth) {
  constexpr int kMaxDepth = 8;
  const auto found = files.find(file);
  int number = 0;
  for (const std::string_view line : split(found != files.end() ? found->second : embedded_shader(file), '\n')) {
    ++number;
    if (!line.starts_with("#include \"")) {
      text_.append(line).append("\n");
      lines_.push_back({std::string(file), number});
      continue;
    }
    const std::string_view included = split(line, '"')[1];
    if (depth == kMaxDepth)
      throw std::invalid_argument(fmt::format("{}:{}: the includes run in a circle", file, number));
    try {
      append(included, files, depth + 1);
    } catch (const std::invalid_argument&) {
      throw;
    } catch (const std::logic_error&) {
      throw std::invalid_argument(fmt::format("{}:{}: there is no \"{}\"", file, number, included));
    }
  }
}

// Mesa writes "0:12(5)", NVIDIA "0(12)", and AMD and Intel "ERROR: 0:12".
std::string ShaderText::explain(std::string_view log) const {
  std::vector<std::string> result;
  for (const std::string_view line : split(trimmed(log), '\n')) {
    std::string& text = result.emplace_back(line);
    const size_t start = std::min(line.find("0:"), line.find("0("));
    if (start == std::string_view::npos) continue;
    const size_t end = std::min(line.find_first_not_of("0123456789", start + 2), line.size());
    const std::optional<double> number =
        parse_number_in(line.substr(start + 2, end - start - 2), 1, static_cast<double>(lines_.size()));
    if (!number) continue;
    const Line& origin = lines_[static_cast<size_t>(*number) - 1];
    text.replace(start, end - start + (line[start + 1] == '(' ? 1 : 0),
                 fmt::format("{}:{}", origin.file, origin.number));
  }
  return joined(result, "\n");
}

}  // namespace overland
