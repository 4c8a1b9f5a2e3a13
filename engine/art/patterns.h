#pragma once

#include "formats/image/image.h"

/// Generated ground, for when a game's own pictures are not at hand.
namespace overland {

enum class Pattern : uint8_t {
  kGrass,
  kGrassyDirt,
  kDirt,
  kRoughDirt,
  kMud,
  kSand,
  kGravel,
  kRock,
  kSnow,
  kRockySnow,
  kIce,
  kLeaves,
  kVines,
  kCrops,
  kDecay,
  kLava,
  kLavaCracks,
  kWater,
  kCrag,
  kOutcrop,  ///< weathered rock without joints
  kCanopy,   ///< a wood, from the air, like the next two
  kPasture,
  kScree,
  // From here on they are laid by hand.
  kCobbles,
  kFlagstones,
  kBricks,
  kLargeBricks,
  kSquareTiles,
  kRoundTiles,
  kMarble,
};

constexpr bool is_paving(Pattern pattern) { return pattern >= Pattern::kCobbles; }

/// Joints lie in the same places whatever the seed.
constexpr bool has_joints(Pattern pattern) {
  return is_paving(pattern) || pattern == Pattern::kRock || pattern == Pattern::kLavaCracks || pattern == Pattern::kIce;
}

struct Look {
  Pattern pattern = Pattern::kDirt;
  Rgba colour;  ///< the mean

  bool operator==(const Look&) const = default;
};

/// A picture that repeats seamlessly. `side` is a power of two. Alpha holds the ground's height, for blending.
Image paint_pattern(const Look& look, int side, uint32_t seed);

}  // namespace overland
