#pragma once

#include "formats/input_file.h"
#include "formats/warcraft/mpq_header.h"

namespace overland::warcraft {

/// What an MPQ's tables say of one member.
struct MpqMember {
  uint64_t position = 0;  ///< from the header
  uint32_t stored_bytes = 0;
  uint32_t bytes = 0;  ///< once unpacked
  uint32_t flags = 0;
  uint32_t key = 0;
  uint32_t number = 0;  ///< in the table of blocks
};

struct UnpackedMember {
  Bytes bytes;
  bool is_verified = false;  ///< every sector had a checksum, which was right
};

/// Nothing if it is damaged. StormLib 9.22 is not trusted with this: it takes zlib's errors for success, and overruns
/// its buffers on some damaged tables.
std::optional<UnpackedMember> unpack_member(const MpqMember& member, const MpqHeader& header, const InputFile& file);

}  // namespace overland::warcraft
