#pragma once

#include "engine/stream/resident_chunk.h"

namespace overland {

/// Keeps the seams and the edge normals of the selection's leaves in step with their neighbours. An edge's seam
/// belongs to the coarser chunk, and between equals to the western or southern one.
class SeamUpkeep {
 public:
  /// For a leaf that is new or has another mesh: marks every seam that touches it.
  static void mark_around(ResidentChunk& leaf);

  /// Remakes those of the leaf's seams that are marked; its edge normals wait for a call `with_normals`. Returns the
  /// bytes that it uploaded.
  size_t mend(ResidentChunk& leaf, bool stitching, bool with_normals);

 private:
  size_t mend_seam(ResidentChunk& leaf, Side side, ResidentChunk* neighbour);

  std::vector<EdgePoint> facing_;
  Mesh strip_;
  GroundMesh packed_;
};

}  // namespace overland
