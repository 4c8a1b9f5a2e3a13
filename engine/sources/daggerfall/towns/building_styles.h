#pragma once

#include "engine/sources/daggerfall/land/climates.h"
#include "engine/terrain/surface.h"

namespace overland::daggerfall {

/// How a climate builds, where the game's own models or pictures are missing.
struct Style {
  std::array<Rgba, 3> plasters;
  std::array<Rgba, 3> roofs;
  Rgba stone;
  Rgba castle_roof;
  Building::Walls house_walls;
  float pitch;  ///< a roof's height over its width; 0 for flat roofs
};

/// By `GroundSet`.
constexpr std::array<Style, kGroundSetCount> kStyles{{
    {{rgb(0xD8C4A0), rgb(0xE0D6C0), rgb(0xC8A478)},
     {rgb(0xCDB48C), rgb(0xD8CCB0), rgb(0xAC7C54)},
     rgb(0xC4A474),
     rgb(0x3C8484),
     Building::Walls::kPlain,
     0},
    {{rgb(0x9C988C), rgb(0xA89C84), rgb(0x8C8478)},
     {rgb(0x505864), rgb(0x645444), rgb(0x5C6068)},
     rgb(0x888884),
     rgb(0x48505C),
     Building::Walls::kMasonry,
     0.55F},
    {{rgb(0xC4BCA4), rgb(0xBCAC8C), rgb(0xB0A89C)},
     {rgb(0x844C38), rgb(0x6C503C), rgb(0x565A64)},
     rgb(0x9C968A),
     rgb(0x485878),
     Building::Walls::kTimbered,
     0.45F},
    {{rgb(0xB0A480), rgb(0x9C9470), rgb(0xBCB090)},
     {rgb(0x84744A), rgb(0x6C6844), rgb(0x7C5A40)},
     rgb(0x868872),
     rgb(0x54705C),
     Building::Walls::kTimbered,
     0.36F},
}};

}  // namespace overland::daggerfall
