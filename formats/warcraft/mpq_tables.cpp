#include "formats/warcraft/mpq_tables.h"

#include <algorithm>
#include <array>

#include "formats/warcraft/mpq_cipher.h"

namespace overland::warcraft {
namespace {

using TableEntry = std::array<uint32_t, 4>;

/// `field` is where the header has its offset.
std::vector<TableEntry> read_mpq_table(const MpqHeader& header, const InputFile& file, int field, uint32_t count,
                                       uint32_t key) {
  const std::vector<uint32_t> offset = as_words(file.read_up_to(header.offset + field, sizeof(uint32_t)));
  if (offset.empty()) return {};
  Bytes bytes = file.read_up_to(static_cast<uint32_t>(header.offset + offset[0]), uint64_t{count} * sizeof(TableEntry));
  decrypt(bytes, key);
  std::vector<TableEntry> entries(bytes.size() / sizeof(TableEntry));
  if (!entries.empty()) std::memcpy(entries.data(), bytes.data(), entries.size() * sizeof(TableEntry));
  return entries;
}

/// Whether it has entries that are nonsense, all within the few that one damaged word garbles.
template <typename IsSound>
bool has_one_blemish(const std::vector<TableEntry>& table, const IsSound& is_sound) {
  constexpr ptrdiff_t kMostGarbled = 9;
  const auto first = std::find_if_not(table.begin(), table.end(), is_sound);
  return first != table.end() &&
         std::find_if_not(table.rbegin(), table.rend(), is_sound).base() - first <= kMostGarbled;
}

}  // namespace

bool has_garbled_table(const MpqHeader& header, const InputFile& file) {
  constexpr uint32_t kNamesKey = 0xC3AF3770;
  constexpr uint32_t kBlocksKey = 0xEC83B3A3;
  constexpr uint32_t kDeleted = 0xFFFFFFFE;  // and one more is free
  constexpr uint32_t kExists = 0x80000000;
  constexpr uint32_t kKnownFlags = 0x87130300;
  const std::vector<TableEntry> names = read_mpq_table(header, file, 16, header.hash_entries, kNamesKey);
  const std::vector<TableEntry> blocks = read_mpq_table(header, file, 20, header.block_entries, kBlocksKey);
  // The third word has a language, a platform that is always 0, and a spare byte.
  const auto is_name = [&](const TableEntry& name) {
    return name[3] < blocks.size() && (name[2] >> 16 == 0 || name[2] >> 16 == 0xFF00);
  };
  if (std::none_of(names.begin(), names.end(), is_name)) return false;
  const auto is_block = [&](const TableEntry& block) {
    return (block[3] & ~kKnownFlags) == 0 && (block[3] & kExists) != 0 && block[0] < file.size() &&
           block[1] < file.size();
  };
  const bool are_names_hit =
      has_one_blemish(names, [&](const TableEntry& name) { return is_name(name) || name[3] >= kDeleted; });
  const bool are_blocks_hit =
      has_one_blemish(blocks, [&](const TableEntry& block) { return is_block(block) || block[3] == 0; });
  std::vector<bool> has_name(blocks.size());
  for (const TableEntry& name : names) {
    if (is_name(name)) has_name[name[3]] = true;
  }
  for (size_t i = 0; i < blocks.size(); ++i) {
    if (is_block(blocks[i]) ? are_names_hit && !has_name[i] : are_blocks_hit && has_name[i]) return true;
  }
  return false;
}

}  // namespace overland::warcraft
