#include "formats/tes/records.h"

#include <fmt/core.h>

#include "formats/limits.h"

namespace overland::tes {

Inflated unpack_body(ByteSpan stored, bool is_compressed, std::string_view file) {
  if (!is_compressed || stored.empty()) return {Bytes(stored.begin(), stored.end())};
  ByteReader reader(stored, file);
  const uint32_t size = reader.u32();
  if (size > limits::kPluginRecordBytes)
    reader.fail(fmt::format("a record unpacks to more than {} MiB", limits::kPluginRecordBytes / limits::kMiB));
  return inflate_zlib(reader.bytes(reader.remaining()), size, file);
}

std::optional<Subrecord> Subrecords::next() {
  if (reader_.done()) return std::nullopt;
  std::string_view type = reader_.chars(4);
  uint32_t size = is_morrowind_ ? reader_.u32() : reader_.u16();
  if (type == "XXXX") {  // holds the size of a field that is too long for 16 bits
    size = reader_.slice(size).u32();
    type = reader_.chars(4);
    reader_.skip(2);
  }
  const size_t offset = reader_.position();
  return Subrecord{type, reader_.slice(size), offset};
}

}  // namespace overland::tes
