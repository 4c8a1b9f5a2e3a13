#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/input_file.h"

namespace overland {

inline bool is_zip(ByteSpan start) {
  return as_text(start).starts_with("PK\3\4") || as_text(start).starts_with("PK\5\6");
}

struct ZipMember {
  std::string name;  ///< UTF-8 with forward slashes. It never leads out of the folder that it is unpacked in
  uint64_t header_offset = 0;
  uint64_t packed_size = 0;
  uint64_t size = 0;
  uint32_t checksum = 0;
  bool is_deflated = false;
  int64_t saved_at = 0;  ///< nanoseconds since 1970
};

/// A name from any archive, made fit for `ZipMember::name`. Throws `InputError` for one that would lead outside.
std::string safe_name(std::string_view stored, std::string_view file);

/// Its files, without folders. Throws `InputError` for what cannot be unpacked, or is over the limits.
std::vector<ZipMember> list_zip(const InputFile& zip);

/// Hands `take` the member's bytes, piece by piece.
void unpack_zip_member(const InputFile& zip, const ZipMember& member, const std::function<void(ByteSpan)>& take);

}  // namespace overland
