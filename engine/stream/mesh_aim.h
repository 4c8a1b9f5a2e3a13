#pragma once

#include "engine/chunk/tolerance.h"
#include "engine/stream/motion.h"
#include "engine/stream/stream_settings.h"

namespace overland {

/// The LOD within a chunk: what a frame's camera asks of meshes. It is copied to the workers.
class MeshAim {
 public:
  enum class Fit : uint8_t {
    kGood,
    kPassable,    ///< fine enough now, but another should be made
    kShortLived,  ///< fine enough now, but not for all of the plan
    kTooCoarse,
  };

  MeshAim() = default;
  /// The plan that it is for lasts `plan_frames`, from `camera` on.
  MeshAim(const Layout& layout, const Camera& camera, const Motion& motion, const StreamSettings& settings,
          int plan_frames = 1);

  /// For a new mesh. It reaches ahead of a moving eye. For a resting one it depends on the camera alone.
  [[nodiscard]] Tolerance tolerance_for(const ChunkOutline& chunk) const;
  [[nodiscard]] Fit fit_of(const Tolerance& meshed_for, const ChunkOutline& chunk) const;
  /// Whether it is so much too coarse, as after a jump, that no morph should start from it.
  [[nodiscard]] bool is_far_from(const Tolerance& meshed_for, const ChunkOutline& chunk) const;
  [[nodiscard]] int cluster_triangles() const { return cluster_triangles_; }

 private:
  [[nodiscard]] Tolerance exactly_for(const ChunkOutline& chunk, glm::dvec3 eye) const;

  glm::dvec3 eye_{0};
  glm::dvec3 step_{0};
  double step_length_ = 0;
  bool is_resting_ = true;
  double fixed_ = 0;
  double per_distance_ = 0;
  double error_per_texel_ = 0;
  double exaggeration_ = 1;
  double slack_share_ = 0;
  glm::dvec3 way_{0};  ///< of the eye, in the frames that a mesh is to last
  int plan_frames_ = 1;
  Layout layout_;
  int cluster_triangles_ = 1;
};

}  // namespace overland
