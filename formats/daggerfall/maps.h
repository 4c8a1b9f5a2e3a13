#pragma once

#include <string>
#include <vector>

#include "formats/byte_reader.h"
#include "formats/input_error.h"

namespace overland::daggerfall {

enum class LocationType : uint8_t {
  kCity,
  kHamlet,
  kVillage,
  kFarm,
  kLabyrinth,
  kTemple,
  kTavern,
  kKeep,
  kWealthyHome,
  kCult,
  kRuin,
  kPoorHome,
  kGraveyard,
  kCoven,
  kShip,
};

struct Location {
  std::string name;
  int region = 0;
  LocationType type = LocationType::kCity;  ///< as stored, so possibly none of the named values
  int pixel_x = 0;
  int pixel_y = 0;                  ///< from the north
  int width = 1;                    ///< in blocks
  int height = 1;                   ///< in blocks
  std::vector<std::string> blocks;  ///< names in BLOCKS.BSA, by `width * y + x`, south row first
  size_t offset = 0;                ///< of the exterior record in the archive
};

/// Every location in MAPS.BSA.
/// A location or region that cannot be read is left out, and adds to `faults`.
std::vector<Location> decode_maps(ByteSpan bytes, std::string_view file, Warnings& faults);

/// The name of the block that a location's (prefix, number, flags) stand for.
std::string block_name(uint8_t prefix, uint8_t number, uint8_t flags, char variant);

}  // namespace overland::daggerfall
