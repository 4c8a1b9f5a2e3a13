#include "formats/daggerfall/bsa.h"

namespace overland::daggerfall {
namespace {

constexpr uint16_t kNamedRecords = 0x0100;
constexpr size_t kNameBytes = 14;
constexpr size_t kEntryBytes = kNameBytes + sizeof(uint32_t);

}  // namespace

std::vector<BsaRecord> decode_bsa(ByteSpan bytes, std::string_view file) {
  ByteReader data(bytes, file);
  const uint16_t count = data.u16();
  if (data.u16() != kNamedRecords) data.fail("is not a Daggerfall BSA archive of named records");
  const size_t directory_at = bytes.size() - data.expect(count, kEntryBytes, "directory entries") * kEntryBytes;
  ByteReader directory = data.at(directory_at);
  std::vector<BsaRecord> records(count);
  for (BsaRecord& record : records) {
    record.name = directory.padded_text(kNameBytes);
    record.offset = data.position();
    const uint32_t size = directory.u32();
    if (size > directory_at - record.offset) data.fail("its directory does not fit its size; the file is cut short");
    record.bytes = data.bytes(size);
  }
  return records;
}

}  // namespace overland::daggerfall
