#pragma once

#include "formats/warcraft/map_info.h"
#include "formats/warcraft/regions.h"

namespace overland::warcraft {

struct MapFog {
  int style = 0;  ///< 0 is linear from `start` to `end`; 1 and 2 are exponential
  float start = 0;
  float end = 0;
  float density = 0;
  std::array<float, 3> colour{};  ///< from 0 to 1
};

/// What a map's script sets up before the game starts.
struct ScriptSetUp {
  bool has_main = false;
  std::vector<Placement> units;  ///< and items
  std::vector<Region> regions;
  std::vector<Player> starts;
  std::optional<MapFog> fog;
  std::string light;  ///< the path of the terrain's day and night model
};

/// Follows the direct calls from `main` and `config`, and takes those whose arguments are literals. Triggers and timers
/// run later, and are not followed. `first_neutral` is the hostile player's number, 12 or 24, as far as it is known.
ScriptSetUp read_script(std::string_view script, std::string_view file, bool is_lua, int first_neutral);

}  // namespace overland::warcraft
