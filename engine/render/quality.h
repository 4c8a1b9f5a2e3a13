#pragma once

#include <cstdint>

namespace overland {

enum class Quality : uint8_t {
  kFast,  ///< for software renderers
  kFull,
  kMedium,  ///< for integrated graphics
  kAuto,    ///< whichever quality and scale hold `SceneSettings::display_rate`
  kUltra,   ///< every effect, and supersampled stills
};

}  // namespace overland
