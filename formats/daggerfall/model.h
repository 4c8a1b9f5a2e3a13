#pragma once

#include <array>
#include <vector>

#include "formats/byte_reader.h"

namespace overland::daggerfall {

/// A record of a TEXTURE.nnn file.
struct PictureId {
  int archive = 0;
  int record = 0;

  static PictureId unpack(uint16_t bits) { return {bits >> 7, bits & 127}; }
  [[nodiscard]] int packed() const { return archive << 7 | record; }
  bool operator==(const PictureId&) const = default;
};

/// East, north and up, in the game's units.
using Point = std::array<float, 3>;

struct FaceCorner {
  Point position{};
  std::array<float, 2> texel{};  ///< from the picture's top left; the picture repeats
};

/// Flat, and anticlockwise from outside. A fan from the first corner covers it.
struct Face {
  PictureId picture;
  std::vector<FaceCorner> corners;
};

/// A record of ARCH3D.BSA, of any of its three versions. The `id` decides whether texture coordinates are repaired.
std::vector<Face> decode_model(ByteSpan record, uint32_t id, std::string_view file);

}  // namespace overland::daggerfall
