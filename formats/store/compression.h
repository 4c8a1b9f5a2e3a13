#pragma once

#include <optional>

#include "formats/byte_reader.h"

namespace overland {

struct Inflated {
  Bytes bytes;
  bool checksum_matches = true;

  /// For those who cannot warn. Throws `InputError` unless the checksum matches.
  Bytes verified(std::string_view file) &&;
};

/// Exactly `size` bytes from a zlib stream. As in the games, a stream that gives them all is accepted even if its
/// checksum is wrong or its ending is missing. `size` is checked against what the stream could hold first.
Inflated inflate_zlib(ByteSpan stream, uint64_t size, std::string_view file);

/// All of a zlib stream. Nothing if it is damaged, fails its checksum, or has more than `most_bytes`. A stream that
/// ends where its checksum should start is accepted, since some packers save those bytes.
std::optional<Bytes> inflate_verified(ByteSpan stream, size_t most_bytes);
/// A zlib stream that holds the bytes without packing them.
Bytes stored_zlib(ByteSpan bytes);

/// Exactly `size` bytes from a stream of PKWARE's Data Compression Library. The caller limits `size`.
Bytes explode_pkware(ByteSpan stream, uint32_t size, std::string_view file);

/// It is held to whichever checksums the frame has.
Bytes inflate_lz4_frame(ByteSpan frame, uint64_t size, std::string_view file);

}  // namespace overland
