#include "formats/tes/plugin_list.h"

#include "formats/folder.h"
#include "formats/text/json_objects.h"
#include "formats/text/text.h"

namespace overland::tes {

bool has_plugin_extension(std::string_view name) {
  const std::string lowered = lower_case(name);
  return lowered.ends_with(".esm") || lowered.ends_with(".esp") || lowered.ends_with(".esl");
}

PluginList parse_plugin_list(std::string_view stored) {
  PluginList list;
  for (const std::string_view line : lines_of(stored, "#")) {
    const bool is_starred = line.starts_with('*');
    list.all.emplace_back(trimmed(line.substr(is_starred ? 1 : 0)));
    if (is_starred) list.starred.push_back(list.all.back());
  }
  return list;
}

std::map<std::string, std::string> parse_vortex_deployment(std::string_view stored, std::string_view file) {
  std::map<std::string, std::string> mods;
  each_json_object(stored, file, [&](const JsonTexts& texts) {
    const auto path = texts.find("relPath");
    const auto mod = texts.find("source");
    if (path != texts.end() && mod != texts.end() && has_plugin_extension(path->second))
      mods[path_key(path->second)] = mod->second;
  });
  return mods;
}

}  // namespace overland::tes
