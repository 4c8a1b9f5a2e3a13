#include "formats/warcraft/casc_build.h"

#include <algorithm>
#include <charconv>

#include "formats/input_error.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

bool is_md5_text(std::string_view text) {
  return text.size() == 32 && text.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

/// The second of "CONTENT_KEY ENCODED_KEY".
std::optional<CascKey> encoded_key_in(std::string_view values) {
  const std::string_view digits = values.substr(values.rfind(' ') + 1);
  if (!is_md5_text(digits) || digits.size() == values.size()) return std::nullopt;
  CascKey key{};
  for (size_t i = 0; i < key.size(); ++i) std::from_chars(&digits[2 * i], &digits[2 * i + 2], key.at(i), 16);
  return key;
}

}  // namespace

ActiveBuild parse_build_info(std::string_view stored, std::string_view file) {
  const std::vector<std::string> lines = lines_of(stored, "#");
  std::map<std::string, size_t> columns;
  size_t count = 0;
  for (const std::string_view heading : lines.empty() ? std::vector<std::string_view>() : split(lines[0], '|'))
    columns.emplace(lower_case(trimmed(heading.substr(0, heading.find('!')))), count++);
  if (!columns.contains("build key")) throw InputError(file, "has no column \"Build Key\"");
  const auto rank = [](const ActiveBuild& build) {
    return build.key.empty() ? 0 : build.product == "w3" ? 3 : build.product == "w3t" ? 2 : 1;
  };
  ActiveBuild best;
  for (size_t i = 1; i < lines.size(); ++i) {
    const std::vector<std::string_view> fields = split(lines[i], '|');
    const auto field = [&](const char* name) {
      const auto column = columns.find(name);
      return column != columns.end() && column->second < fields.size() ? lower_case(trimmed(fields[column->second]))
                                                                       : "";
    };
    const ActiveBuild build{field("build key"), field("product")};
    if ((field("active") == "1" || !columns.contains("active")) && is_md5_text(build.key) && rank(build) > rank(best))
      best = build;
  }
  if (best.key.empty()) throw InputError(file, "names no active build; let the launcher finish the install");
  return best;
}

BuildConfiguration parse_build_configuration(std::string_view stored, std::string_view file) {
  std::map<std::string, std::string> values;
  for (const std::string_view line : lines_of(stored, "#")) {
    if (const size_t sign = line.find('='); sign != std::string_view::npos)
      values.emplace(trimmed(line.substr(0, sign)), trimmed(line.substr(sign + 1)));
  }
  BuildConfiguration build{values["build-product"], {}, {}};
  for (const auto& [name, value] : values) {
    const std::optional<CascKey> key = name.starts_with("vfs-") ? encoded_key_in(value) : std::nullopt;
    const auto sizes = values.find(name + "-size");
    if (!key || sizes == values.end()) continue;
    const std::string_view size = std::string_view(sizes->second).substr(0, sizes->second.find(' '));
    build.manifests[*key] = static_cast<uint64_t>(parse_number_in(size, 0, 1e15).value_or(0));
    if (name == "vfs-root") build.top_manifest = *key;
  }
  if (!build.manifests.contains(build.top_manifest))
    throw InputError(file, "is a build configuration without \"vfs-root\" and its size");
  return build;
}

}  // namespace overland::warcraft
