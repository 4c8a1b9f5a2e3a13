#include "formats/daggerfall/bsa.h"

namespace overland::daggerfall {

std::vector<BsaRecord> decode_bsa(ByteSpan bytes, std::string_view file, BsaKind kind) {
  constexpr size_t kNameBytes = 14;
  const bool is_named = kind == BsaKind::kNamed;
  const size_t entry_bytes = (is_named ? kNameBytes : sizeof(uint32_t)) + sizeof(uint32_t);
  ByteReader data(bytes, file);
  const uint16_t count = data.u16();
  if (data.u16() != static_cast<uint16_t>(kind))
    data.fail(std::string("is not a Daggerfall BSA archive of ") + (is_named ? "named" : "numbered") + " records");
  const size_t directory_at = bytes.size() - data.expect(count, entry_bytes, "directory entries") * entry_bytes;
  ByteReader directory = data.at(directory_at);
  std::vector<BsaRecord> records(count);
  for (BsaRecord& record : records) {
    if (is_named) {
      record.name = directory.padded_text(kNameBytes);
    } else {
      record.id = directory.u32();
    }
    record.offset = data.position();
    const uint32_t size = directory.u32();
    if (size > directory_at - record.offset) data.fail("its directory does not fit its size; the file is cut short");
    record.bytes = data.bytes(size);
  }
  return records;
}

}  // namespace overland::daggerfall
