#pragma once

#include "formats/byte_reader.h"

namespace overland {

struct Inflated {
  Bytes bytes;
  bool checksum_matches = true;
};

/// Exactly `size` bytes from a zlib stream. As in the games, a stream that gives them all is accepted even if its
/// checksum is wrong or its ending is missing. `size` is checked against what the stream could hold first.
Inflated inflate_zlib(ByteSpan stream, uint64_t size, std::string_view file);

/// Exactly `size` bytes from a stream of PKWARE's Data Compression Library. The caller limits `size`.
Bytes explode_pkware(ByteSpan stream, uint32_t size, std::string_view file);

Bytes inflate_lz4_frame(ByteSpan frame, uint64_t size, std::string_view file);

}  // namespace overland
