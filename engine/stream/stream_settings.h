#pragma once

#include <cstddef>

#include "engine/chunk/build_chunk.h"

namespace overland {

struct StreamSettings {
  double error_pixels = 1.6;  ///< how far the drawn ground may lie from the true one
  double texel_pixels = 2;    ///< how large a texel of a chunk's maps may appear
  size_t budget_bytes = size_t{160} << 20;
  size_t upload_bytes_per_frame = size_t{3} << 20;
  std::optional<double> distance{};  ///< chunks farther than this count as unseen
  int morph_frames = 0;              ///< the most that a mesh takes to change its shape
  bool stitching = true;
  bool loading = true;  ///< if not, only what is in memory is drawn
  PaintOptions paint{};

  bool operator==(const StreamSettings&) const = default;
};

}  // namespace overland
