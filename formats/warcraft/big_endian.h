#pragma once

#include "formats/byte_reader.h"

namespace overland::warcraft {

/// A number of up to eight bytes, the highest first, as CASC has most of them.
inline uint64_t big_endian(ByteReader& reader, size_t bytes) {
  uint64_t number = 0;
  for (const uint8_t byte : reader.bytes(bytes)) number = number << 8 | byte;
  return number;
}

}  // namespace overland::warcraft
