#pragma once

#include <functional>

#include "formats/input_file.h"

namespace overland {

inline bool is_gzip(ByteSpan start) { return as_text(start).starts_with("\x1F\x8B\x08"); }

/// Hands `take` all that it holds, piece by piece. Throws `InputError` if a checksum fails, or it is over the limit.
void unpack_gzip(const InputFile& file, const std::function<void(ByteSpan)>& take);

}  // namespace overland
