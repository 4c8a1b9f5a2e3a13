#pragma once

#include <cstdint>

namespace overland {

enum class Quality : uint8_t {
  kFast,  ///< for software renderers
  kFull,
};

}  // namespace overland
