#include "formats/warcraft/mpq_member.h"

#include <array>

#include "formats/limits.h"

namespace overland::warcraft {
namespace {

constexpr uint32_t kCompressed = 0x0000FF00;
constexpr uint32_t kEncrypted = 0x00010000;
constexpr uint32_t kPatch = 0x00100000;
constexpr uint32_t kOnePiece = 0x01000000;
constexpr uint32_t kHasChecksums = 0x04000000;

/// The cipher's table comes from one generator, which deals its numbers to five tables in turn. This is the fifth.
constexpr std::array<uint32_t, 256> kCipherTable = [] {
  std::array<uint32_t, 256> table{};
  uint32_t state = 0x100001;
  for (uint32_t& entry : table) {
    for (int half = 0; half < 10; ++half) {
      state = (state * 125 + 3) % 0x2AAAAB;
      entry = entry << 16 | (state & 0xFFFF);
    }
  }
  return table;
}();

void decrypt(std::span<uint32_t> words, uint32_t key) {
  uint32_t carry = 0xEEEEEEEE;
  for (uint32_t& word : words) {
    carry += kCipherTable.at(key & 0xFF);
    word ^= key + carry;
    key = ((~key << 21) + 0x11111111) | key >> 11;
    carry = carry * 33 + word + 3;
  }
}

}  // namespace

bool is_safe_to_unpack(const MpqMember& member, const MpqHeader& header, const InputFile& file) {
  const auto has = [&](uint32_t flag) { return (member.flags & flag) != 0; };
  if (has(kPatch) || member.bytes > file.size() * limits::kDeflateRatio) return false;
  if (member.bytes == 0) return true;
  if (has(kOnePiece))
    return member.stored_bytes > 0 && member.stored_bytes <= (has(kCompressed) ? file.size() : member.bytes);
  if (!has(kCompressed)) return true;

  const size_t sectors = (member.bytes - 1) / (uint64_t{512} << header.sector_shift) + 1;
  std::vector<uint32_t> starts(sectors + (has(kHasChecksums) ? 2 : 1));
  const size_t table_bytes = starts.size() * sizeof(uint32_t);
  const Bytes table = file.read_up_to(static_cast<uint32_t>(header.offset + member.position), table_bytes);
  if (table.size() < table_bytes) return false;
  std::memcpy(starts.data(), table.data(), table_bytes);
  if (has(kEncrypted)) {
    if (member.key == 0) return false;  // StormLib would go by a guess
    decrypt(starts, member.key - 1);
  }
  // Whatever lies before the first sector is read as more of the table.
  if (starts[0] > table_bytes && starts[0] % sizeof(uint32_t) != 0) return false;
  if (starts[sectors] - starts[0] > file.size()) return false;
  const uint64_t checksum_bytes = starts.back() - starts[sectors];
  return checksum_bytes <= sectors * sizeof(uint32_t) || checksum_bytes > uint64_t{512} << header.sector_shift;
}

}  // namespace overland::warcraft
