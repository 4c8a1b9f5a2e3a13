#pragma once

#include "formats/byte_reader.h"

namespace overland::warcraft {

/// MPQ's cipher, in place. Each word depends on those before it, so one damaged bit garbles up to 32.
void decrypt(std::span<uint8_t> bytes, uint32_t key);

std::vector<uint32_t> as_words(const Bytes& bytes);

}  // namespace overland::warcraft
