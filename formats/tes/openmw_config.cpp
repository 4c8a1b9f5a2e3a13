#include "formats/tes/openmw_config.h"

#include "formats/text/ini.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

/// Inside quotes "&" escapes the next character, and what follows them is dropped.
std::string unquoted(std::string_view value) {
  if (!value.starts_with('"')) return std::string(value);
  std::string path;
  for (size_t at = 1; at < value.size() && value[at] != '"'; ++at)
    path += value[at] == '&' && at + 1 < value.size() ? value[++at] : value[at];
  return path;
}

}  // namespace

OpenMwConfig parse_openmw_config(std::string_view stored) {
  OpenMwConfig config;
  for (const auto& [section, key, value] : Ini(stored).entries) {
    if (value.empty()) continue;
    if (key == "data") config.data.push_back(unquoted(value));
    if (key == "data-local") config.data_local.push_back(unquoted(value));
    if (key == "config") config.configs.push_back(unquoted(value));
    if (key == "content") config.content.push_back(value);
    if (key == "groundcover") config.groundcover.push_back(value);
    if (key == "fallback-archive") config.archives.push_back(value);
    if (key == "replace") config.replaced.push_back(lower_case(value));
    if (key == "encoding") config.encoding = lower_case(value);
  }
  return config;
}

}  // namespace overland::tes
