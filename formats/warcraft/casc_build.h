#pragma once

#include <map>
#include <string>

#include "formats/warcraft/casc_index.h"

/// The two texts that say which build a CASC install holds.
namespace overland::warcraft {

struct ActiveBuild {
  std::string key;      ///< 32 hex digits, which name its configuration
  std::string product;  ///< empty in early files
};

/// .build.info. The game comes before its test realm, and that before anything else.
ActiveBuild parse_build_info(std::string_view stored, std::string_view file);

struct BuildConfiguration {
  std::string product;
  CascKey top_manifest{};
  std::map<CascKey, uint64_t> manifests;  ///< each with its plain size
};

BuildConfiguration parse_build_configuration(std::string_view stored, std::string_view file);

}  // namespace overland::warcraft
