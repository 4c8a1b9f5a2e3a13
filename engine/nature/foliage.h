#pragma once

#include <vector>

#include "formats/image/image.h"

namespace overland {

/// The textures of generated plants. A spray's stem starts in the middle of the picture's last row.
enum class Foliage : uint8_t {
  kBark,  ///< the first two are opaque, and repeat
  kStone,
  kBroadLeaves,
  kSmallLeaves,
  kNarrowLeaves,
  kNeedleSpray,
  kNeedleTufts,
  kFrond,
  kTwigs,
  kGrass,  ///< from here on they stand on the last row
  kFlowers,
  kCorn,
  kReeds,
  kFerns,
  kCount,
};

/// By `Foliage`, and premultiplied by alpha. Red is the brightness, green is 1 on wood, and blue on blossom.
std::vector<Image> paint_foliage();

}  // namespace overland
