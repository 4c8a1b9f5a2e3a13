#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/byte_reader.h"

namespace overland::warcraft {

/// Stands in for a coordinate that is no number, or is beyond this.
constexpr float kNowhere = 1e9F;

/// An item's id, or a code for any item of a class and level.
struct Drop {
  std::string item;
  int chance = 100;  ///< percent
};
/// Of each set, one item is dropped.
using DropSets = std::vector<std::vector<Drop>>;

/// What few placements have.
struct Belongings {
  DropSets drops{};
  int drop_table = -1;  ///< in war3map.w3i
  std::vector<std::string> items{};
  std::vector<std::pair<std::string, int>> abilities{};  ///< each with its level
  int gate_region = -1;                                  ///< the serial number of where a way gate leads
  std::optional<std::array<float, 2>> gate_target{};     ///< the same from a script
};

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

  bool is_terrain_doodad =
      false;  ///< a piece of cliff or ground. Its position is its south-west point's column and row
  bool is_from_script = false;
  std::shared_ptr<const Belongings> belongings;  ///< may be null
  // Of units only.
  int owner = 0;  ///< from 0
  int gold = 0;
  int hero_level = 0;
};

/// war3map.doo, with its terrain doodads last. The skin field came without a change of version, so both layouts are
/// tried, the expected one first.
std::vector<Placement> decode_doodads(ByteSpan bytes, std::string_view file, bool expects_skins);
/// war3mapUnits.doo, in the same way.
std::vector<Placement> decode_units(ByteSpan bytes, std::string_view file, bool expects_skins);

}  // namespace overland::warcraft
