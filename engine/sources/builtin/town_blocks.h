#pragma once

#include <string>
#include <unordered_map>

#include "formats/daggerfall/blocks.h"

/// The built-in world's town blocks. Streets cross in the middle of each, so any two fit together.
namespace overland::builtin {

enum class BlockKind : uint8_t { kHouses, kCottages, kMarket, kPalace, kFields, kWall };

/// `variation` may be any number. For a wall it is the sides that face out of town, with bits from the lowest for
/// west, east, south and north, and 16 for a gate.
std::string block_name(BlockKind kind, uint32_t variation);

/// Every block that `block_name` can name.
std::unordered_map<std::string, daggerfall::Block> generate_blocks();

}  // namespace overland::builtin
