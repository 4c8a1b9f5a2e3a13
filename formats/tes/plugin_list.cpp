#include "formats/tes/plugin_list.h"

#include "formats/text.h"

namespace overland::tes {

bool has_plugin_extension(std::string_view name) {
  const std::string lowered = lower_case(name);
  return lowered.ends_with(".esm") || lowered.ends_with(".esp") || lowered.ends_with(".esl");
}

PluginList parse_plugin_list(std::string_view stored) {
  const std::string text = decode_text_file(stored);
  PluginList list;
  for (std::string_view line : split(text, '\n')) {
    line = trimmed(line);
    if (line.starts_with('#') || !has_plugin_extension(line)) continue;
    const bool is_starred = line.starts_with('*');
    list.all.emplace_back(trimmed(line.substr(is_starred ? 1 : 0)));
    if (is_starred) list.active.push_back(list.all.back());
  }
  if (list.active.empty()) list.active = list.all;
  return list;
}

}  // namespace overland::tes
