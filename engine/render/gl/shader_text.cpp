#include "engine/render/gl/shader_text.h"

#include <algorithm>
#include <stdexcept>

#include <fmt/core.h>

#include "formats/text/text.h"

namespace overland {

ShaderText::ShaderText(std::string_view file, const std::vector<std::string>& defines, const ShaderFiles& files)
    : text_("#version 330 core\n") {
  for (const std::string& define : defines) text_ += "#define " + define + "\n";
  lines_.assign(defines.size() + 1, {std::string(file), 0});
  append(file, files);
}

void ShaderText::append(std::string_view file, const ShaderFiles& files) {
  const auto found = files.find(file);
  const std::string_view source = found != files.end() ? found->second : embedded_shader(file);
  open_.emplace_back(file);
  int number = 0;
  for (const std::string_view line : split(source, '\n')) {
    const Line here{std::string(file), ++number};
    if (line.starts_with("#include \"")) {
      include(split(line, '"')[1], here, files);
      continue;
    }
    follow_conditions(trimmed(line));
    text_.append(line).append("\n");
    lines_.push_back(here);
  }
  open_.pop_back();
}

void ShaderText::include(std::string_view name, const Line& from, const ShaderFiles& files) {
  if (std::find(open_.begin(), open_.end(), name) != open_.end())
    throw std::invalid_argument(fmt::format("{}:{}: the includes run in a circle", from.file, from.number));
  if (std::find(included_.begin(), included_.end(), name) != included_.end()) return;
  included_.emplace_back(name);
  try {
    append(name, files);
  } catch (const std::invalid_argument&) {
    throw;
  } catch (const std::logic_error&) {
    throw std::invalid_argument(fmt::format("{}:{}: there is no \"{}\"", from.file, from.number, name));
  }
}

/// What one branch of an `#if` has included, the others and what follows have not.
void ShaderText::follow_conditions(std::string_view line) {
  if (line.starts_with("#if")) branches_.push_back(included_.size());
  if (branches_.empty() || !(line.starts_with("#el") || line.starts_with("#endif"))) return;
  included_.resize(branches_.back());
  if (line.starts_with("#endif")) branches_.pop_back();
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
