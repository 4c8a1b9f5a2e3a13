#pragma once

#include <string>
#include <vector>

#include "formats/byte_reader.h"
#include "formats/image/image.h"

/// What the editor marks on a map for its scripts. Names are as stored.
namespace overland::warcraft {

struct Region {
  std::string name;
  float left = 0;
  float bottom = 0;
  float right = 0;
  float top = 0;
  int serial = 0;
  std::string weather;  ///< an id, or empty
  std::string sound;
  Rgba colour;
};

/// war3map.w3r.
std::vector<Region> decode_regions(ByteSpan bytes, std::string_view file);

/// Angles are in degrees.
struct MapCamera {
  std::string name;
  float target_x = 0;
  float target_y = 0;
  float z_offset = 0;  ///< of the target, above the ground
  float rotation = 0;  ///< anticlockwise from east
  float angle_of_attack = 0;
  float distance = 0;
  float field_of_view = 0;
};

/// war3map.w3c. Three angles came without a change of version, so both layouts are tried, the expected one first.
std::vector<MapCamera> decode_cameras(ByteSpan bytes, std::string_view file, bool expects_local_angles);

}  // namespace overland::warcraft
