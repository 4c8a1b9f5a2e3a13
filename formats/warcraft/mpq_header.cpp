#include "formats/warcraft/mpq_header.h"

#include <algorithm>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/sizes.h"

namespace overland::warcraft {
namespace {

constexpr size_t kHeaderBytes = 32;
constexpr size_t kAlignment = 512;
constexpr size_t kSectorShiftAt = 14;
constexpr size_t kTablesAt = 16;
constexpr size_t kCountsAt = 24;
constexpr uint64_t kEntryBytes = 16;  ///< in either table
/// A table's size in bytes is worked out in 32 bits, so the count's top four are lost.
constexpr uint32_t kEntriesMask = 0x0FFFFFFF;

std::optional<MpqHeader> header_at(ByteReader reader, uint64_t offset, uint64_t file_size) {
  if (reader.chars(4) != "MPQ\x1A" || reader.u32() < kHeaderBytes) return std::nullopt;
  ByteReader tables = reader.at(kTablesAt);
  // Positions wrap, which lets a table lie before the header.
  const auto is_in_file = [&](uint32_t position) { return static_cast<uint32_t>(offset + position) <= file_size; };
  if (!is_in_file(tables.u32()) || !is_in_file(tables.u32())) return std::nullopt;
  return MpqHeader{offset, reader.at(kSectorShiftAt).u8(), tables.u32() & kEntriesMask, tables.u32() & kEntriesMask};
}

}  // namespace

std::optional<MpqHeader> find_mpq_header(const InputFile& file) {
  constexpr uint64_t kPieceBytes = 128 * kAlignment;
  for (uint64_t start = 0; start < file.size(); start += kPieceBytes) {
    const Bytes piece = file.read_up_to(start, kPieceBytes);
    for (size_t at = 0; at + kHeaderBytes <= piece.size(); at += kAlignment) {
      if (const auto header = header_at({ByteSpan(piece).subspan(at), file.name()}, start + at, file.size()))
        return header;
    }
  }
  return std::nullopt;
}

MpqHeader tamed(MpqHeader header, uint64_t file_size, std::string_view file) {
  constexpr uint8_t kShiftMask = 31;  // as the processor takes it
  constexpr uint8_t kLargestShift = 22;
  // No member is larger than one such sector, so larger sectors read alike.
  constexpr auto kLargestUsefulShift = static_cast<uint8_t>(std::countr_zero(limits::kArchiveMemberBytes / kAlignment));
  if ((header.sector_shift & kShiftMask) > kLargestShift) {
    throw InputError(file, fmt::format("its MPQ header states sectors of 512 << {} bytes; the archive is damaged",
                                       header.sector_shift));
  }
  header.sector_shift = std::min<uint8_t>(header.sector_shift & kShiftMask, kLargestUsefulShift);

  // A search starts at a name's hash, masked by the count less one. Entries that are in the file lie early in the
  // table, so the count's high bits make no difference to them.
  const uint64_t fitting = std::bit_ceil(std::max<uint64_t>(file_size / kEntryBytes, 1));
  if (header.hash_entries % fitting != 0) header.hash_entries = static_cast<uint32_t>(header.hash_entries % fitting);
  header.hash_entries = std::min(header.hash_entries, limits::kMpqTableEntries);
  if (header.block_entries > limits::kMpqTableEntries)
    header.block_entries = static_cast<uint32_t>(std::min<uint64_t>(fitting, limits::kMpqTableEntries));
  return header;
}

void write_mpq_header(const MpqHeader& header, Bytes& archive) {
  archive.at(as_size(header.offset + kSectorShiftAt)) = header.sector_shift;
  const uint64_t counts = uint64_t{header.block_entries} << 32 | header.hash_entries;
  for (size_t i = 0; i < sizeof counts; ++i)
    archive.at(as_size(header.offset + kCountsAt + i)) = static_cast<uint8_t>(counts >> 8 * i);
}

}  // namespace overland::warcraft
