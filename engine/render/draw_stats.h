#pragma once

#include <cstddef>

namespace overland {

/// What one frame asked of the GPU, apart from arriving chunks.
struct DrawStats {
  size_t chunks = 0;
  size_t draws = 0;
  size_t triangles = 0;
  size_t uploaded_bytes = 0;
  double submit_ms = 0;
  bool shows_water = false;  ///< near enough for `SceneSettings::seconds` to move it; or rain or snow
  size_t gl_calls = 0;       ///< for all of the frame, arriving chunks included
};

/// By timer queries.
struct PassTime {
  const char* name = "";
  double gpu_ms = 0;
};

}  // namespace overland
