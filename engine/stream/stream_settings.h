#pragma once

#include <cstddef>

#include "engine/chunk/build_chunk.h"

namespace overland {

struct StreamSettings {
  double error_pixels = 1.6;  ///< how far the drawn ground may lie from the true one
  double texel_pixels = 2;    ///< how large a texel of a chunk's maps may appear
  /// A mesh serves while the eye moves by this share of its distance. More costs triangles, and saves meshing.
  double mesh_slack = 0.1;
  int mesh_frames = 3;         ///< and for at least this many frames of a steady flight, however near
  int plan_frames = 1;         ///< that one selection may serve; see `Outlook`
  int cluster_triangles = 96;  ///< that are culled together
  size_t budget_bytes = size_t{160} << 20;
  /// A frame takes no further chunk after this long: less if none is overdue, and more after a jump.
  double upload_ms = 1.5;
  std::optional<double> distance{};  ///< chunks farther than this count as unseen
  double morph_seconds = 0;          ///< the most that a mesh takes to change its shape
  bool stitching = true;
  bool loading = true;  ///< if not, only what is in memory is drawn
  PaintOptions paint{};

  bool operator==(const StreamSettings&) const = default;
};

}  // namespace overland
