#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace overland::tes {

/// One openmw.cfg. Lists are in the file's order. Paths have lost their quotes, but may start with a word such as
/// "?userdata?".
struct OpenMwConfig {
  std::vector<std::string> data;
  std::vector<std::string> data_local;  ///< the last counts
  std::vector<std::string> content;
  std::vector<std::string> groundcover;  ///< plugins of grass
  std::vector<std::string> archives;
  std::vector<std::string> configs;   ///< folders with more such files
  std::vector<std::string> replaced;  ///< keys for which this file's lines replace those of lower rank
  std::string encoding;
};

OpenMwConfig parse_openmw_config(std::string_view stored);

}  // namespace overland::tes
