#pragma once

#include <unordered_map>

#include "formats/input_file.h"

namespace overland::fable {

struct WadEntry {
  uint32_t offset = 0;
  uint32_t size = 0;
};

bool is_wad(ByteSpan start);

/// By `folded_path`.
std::unordered_map<std::string, WadEntry> read_wad_index(const InputFile& file);

}  // namespace overland::fable
