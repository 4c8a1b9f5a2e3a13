#pragma once

#include <string>
#include <unordered_map>

#include <glm/vec2.hpp>

#include "formats/daggerfall/blocks.h"

/// The built-in world's town blocks. Streets cross in the middle of each, so any two fit together.
namespace overland::builtin {

enum class BlockKind : uint8_t { kHouses, kCottages, kMarket, kPalace, kFields };

constexpr int kCityBlocks = 7;  ///< along a side

/// `variation` may be any number.
std::string block_name(BlockKind kind, uint32_t variation);

/// The one so many blocks east and north of a walled city's middle. `plan` may be any number.
std::string city_block_name(uint32_t plan, glm::ivec2 from_centre);

/// Every block that those two can name.
std::unordered_map<std::string, daggerfall::Block> generate_blocks();

}  // namespace overland::builtin
