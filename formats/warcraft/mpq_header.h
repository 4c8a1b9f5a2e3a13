#pragma once

#include <optional>

#include "formats/input_file.h"

namespace overland::warcraft {

/// The fields of an MPQ header that StormLib sizes its memory by, and divides by, without checking them.
struct MpqHeader {
  uint64_t offset = 0;       ///< in the file
  uint8_t sector_shift = 0;  ///< a sector has 512 << this bytes
  uint32_t hash_entries = 0;
  uint32_t block_entries = 0;

  bool operator==(const MpqHeader&) const = default;
};

/// The header that the game would use: decoys, whose tables lie outside the file, are passed over.
std::optional<MpqHeader> find_mpq_header(const InputFile& file);

/// A header that finds the same members within a small memory. Protectors overstate these fields on purpose, so that is
/// no reason to refuse a map. Throws `InputError` if there is none.
MpqHeader tamed(MpqHeader header, uint64_t file_size, std::string_view file);

/// `archive` is the whole file that `header` was found in.
void write_mpq_header(const MpqHeader& header, Bytes& archive);

}  // namespace overland::warcraft
