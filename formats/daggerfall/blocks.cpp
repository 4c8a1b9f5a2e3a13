#include "formats/daggerfall/blocks.h"

#include "formats/input_error.h"

namespace overland::daggerfall {
namespace {

constexpr size_t kTilesAt = 1739;

template <typename T>
void read_grid(ByteReader& reader, Grid<T>& grid) {
  for (T& value : grid.values()) value = T{reader.u8()};
}

Block decode_block(const BsaRecord& record, std::string_view file) {
  Block block{.name = record.name, .tiles_offset = record.offset + kTilesAt};
  ByteReader reader = ByteReader(record.bytes, file).at(kTilesAt);
  read_grid(reader, block.tiles);
  read_grid(reader, block.scenery);
  read_grid(reader, block.automap);
  return block;
}

bool same_but_for_variant(std::string_view a, std::string_view b) {
  constexpr size_t kHead = 4;
  constexpr size_t kTail = 6;
  return b.size() >= kHead + kTail && a.starts_with(b.substr(0, kHead)) && a.ends_with(b.substr(b.size() - kTail));
}

}  // namespace

BlockArchive::BlockArchive(ByteSpan bytes, std::string_view file) : file_(file), records_(decode_bsa(bytes, file)) {
  for (size_t i = 0; i < records_.size(); ++i) {
    if (records_[i].name.ends_with(".RMB")) by_name_.emplace(records_[i].name, i);
  }
  if (by_name_.empty()) throw InputError(file, "is a BSA archive, but holds no town blocks");
}

std::optional<Block> BlockArchive::find(const std::string& name) const {
  if (const auto exact = by_name_.find(name); exact != by_name_.end()) {
    return decode_block(records_[exact->second], file_);
  }
  const auto similar = std::find_if(records_.rbegin(), records_.rend(),
                                    [&](const BsaRecord& record) { return same_but_for_variant(record.name, name); });
  if (similar == records_.rend()) return std::nullopt;
  return decode_block(*similar, file_);
}

}  // namespace overland::daggerfall
