#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace overland::tes {

/// plugins.txt or loadorder.txt.
struct PluginList {
  std::vector<std::string> all;
  std::vector<std::string> active;  ///< those marked with a star; all of them in a list without stars
};

/// Lines that name no plugin are skipped.
PluginList parse_plugin_list(std::string_view stored);

bool has_plugin_extension(std::string_view name);

}  // namespace overland::tes
