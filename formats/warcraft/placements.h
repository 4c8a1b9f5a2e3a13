#pragma once

#include <array>
#include <string>
#include <vector>

#include "formats/byte_reader.h"

namespace overland::warcraft {

/// Stands in for a coordinate that is no number, or is beyond this.
constexpr float kNowhere = 1e9F;

/// A doodad, destructable, unit, item or start location on the map.
struct Placement {
  std::string type;  ///< four bytes, as stored
  std::string skin;  ///< the type whose art it has; the same as `type` where the file has no skins
  uint32_t variation = 0;
  std::array<float, 3> position{};
  float angle = 0;  ///< radians anticlockwise from east
  std::array<float, 3> scale{1, 1, 1};
  bool has_fixed_height = false;  ///< if not, it stands on the ground whatever its z
  uint8_t life = 100;             ///< percent; 255 for a doodad that cannot be destroyed
  int serial = -1;                ///< -1 where the file has none
  uint32_t offset = 0;            ///< of its record

  // Of units only.
  int owner = 0;  ///< from 0
  int gold = 0;
  int hero_level = 0;
};

/// war3map.doo. The skin field came without a change of version, so both layouts are tried, the expected one first.
std::vector<Placement> decode_doodads(ByteSpan bytes, std::string_view file, bool expects_skins);
/// war3mapUnits.doo, in the same way.
std::vector<Placement> decode_units(ByteSpan bytes, std::string_view file, bool expects_skins);

}  // namespace overland::warcraft
