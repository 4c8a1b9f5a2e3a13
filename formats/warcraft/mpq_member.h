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
};

/// False where StormLib 9.22 would write past its buffers, which it sizes by some of these fields and fills by others.
bool is_safe_to_unpack(const MpqMember& member, const MpqHeader& header, const InputFile& file);

}  // namespace overland::warcraft
