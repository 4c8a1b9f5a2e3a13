#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace overland::tes {

/// plugins.txt, loadorder.txt or a .ccc. Whether the stars count depends on the game.
struct PluginList {
  std::vector<std::string> all;
  std::vector<std::string> starred;
};

/// Every line but a comment is taken for a name, so that one which is misspelt is reported as missing.
PluginList parse_plugin_list(std::string_view stored);

bool has_plugin_extension(std::string_view name);

/// From vortex.deployment.json: the mod that each plugin came from, by the plugin's `path_key`. Throws `InputError`.
std::map<std::string, std::string> parse_vortex_deployment(std::string_view stored, std::string_view file);

}  // namespace overland::tes
