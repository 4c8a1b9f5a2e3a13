#include "formats/fable/wad.h"

#include "formats/folder.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::fable {

bool is_wad(ByteSpan start) { return as_text(start).starts_with("BBBB"); }

std::unordered_map<std::string, WadEntry> read_wad_index(const InputFile& file) {
  constexpr uint32_t kEntryMark = 42;
  constexpr uint64_t kLeastEntryBytes = 40;
  const Bytes header_bytes = file.read(0, 32);
  const ByteReader header(header_bytes, file.name());
  if (!is_wad(header_bytes)) header.fail("is not a Fable archive");
  const uint32_t index_at = header.at(28).u32();
  const Bytes index_bytes = file.read(index_at, file.size() - std::min<uint64_t>(index_at, file.size()));
  ByteReader index(index_bytes, file.name());

  // One packer leaves the table of types, the marks and the lengths after each path zero, in records of the usual size.
  const uint32_t types = index.u32();
  const bool is_blank = types == 0 && index.at(4).u32() != kEntryMark;
  index.skip(is_blank ? 8 : uint64_t{8} * types);
  const size_t count = index.expect(header.at(24).u32(), kLeastEntryBytes, "entries");
  if (count > limits::kArchiveMembers) header.fail("has more than " + grouped(limits::kArchiveMembers) + " members");
  std::unordered_map<std::string, WadEntry> entries;
  for (size_t i = 0; i < count; ++i) {
    index.skip(12);
    const uint32_t size = index.u32();
    const uint32_t offset = index.u32();
    index.skip(4);
    entries.emplace(folded_path(to_utf8(index.padded_text(index.u32()))), WadEntry{offset, size});
    if (is_blank) {
      index.skip(std::min<size_t>(104, index.remaining()));
      continue;
    }
    index.skip(4);
    for (size_t sources = index.expect(index.u32(), 4, "source names"); sources > 0; --sources) index.skip(index.u32());
    index.skip(index.u32());
  }
  return entries;
}

}  // namespace overland::fable
