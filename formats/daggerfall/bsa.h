#pragma once

#include <string>
#include <vector>

#include "formats/byte_reader.h"

namespace overland::daggerfall {

struct BsaRecord {
  std::string name;
  uint32_t id = 0;    ///< in place of a name, in ARCH3D.BSA
  size_t offset = 0;  ///< from the start of the archive
  ByteSpan bytes;     ///< borrowed from the archive
};

enum class BsaKind : uint16_t {
  kNamed = 0x0100,     ///< MAPS.BSA and BLOCKS.BSA
  kNumbered = 0x0200,  ///< ARCH3D.BSA
};

/// In stored order.
std::vector<BsaRecord> decode_bsa(ByteSpan bytes, std::string_view file, BsaKind kind = BsaKind::kNamed);

}  // namespace overland::daggerfall
