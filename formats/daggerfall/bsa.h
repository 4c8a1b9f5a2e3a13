#pragma once

#include <string>
#include <vector>

#include "formats/byte_reader.h"

namespace overland::daggerfall {

struct BsaRecord {
  std::string name;
  size_t offset = 0;  ///< from the start of the archive
  ByteSpan bytes;     ///< borrowed from the archive
};

/// The records of MAPS.BSA or BLOCKS.BSA, in stored order.
std::vector<BsaRecord> decode_bsa(ByteSpan bytes, std::string_view file);

}  // namespace overland::daggerfall
