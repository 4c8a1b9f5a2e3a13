#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "formats/byte_reader.h"

namespace overland::warcraft {

struct Doodad {
  std::string type;
  uint32_t variation = 0;
  float x = 0;
  float y = 0;
  float scale = 1;     ///< upwards
  uint8_t life = 100;  ///< percent
};

/// war3map.doo. The skin field came without a change of version, so both layouts are tried, the expected one first.
std::vector<Doodad> decode_doodads(ByteSpan bytes, std::string_view file, bool expects_skins);

/// From war3map.w3b: the stock type that each of the map's own destructible types is based on.
std::unordered_map<std::string, std::string> decode_custom_types(ByteSpan bytes, std::string_view file);

}  // namespace overland::warcraft
