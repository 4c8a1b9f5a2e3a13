#pragma once

#include <glm/mat4x4.hpp>

#include "engine/render/frame/cross_fade.h"
#include "engine/render/frame/culler.h"
#include "engine/render/store/gpu_chunk.h"

namespace overland {

/// The cosine and sine of the angle at which a model shows the camera its front.
inline glm::vec2 facing_viewer(const Camera& camera) {
  const glm::vec2 right = Camera{camera.pose}.right();
  return {right.y, -right.x};
}

/// The objects that one picture shows, each at the LOD that its size in pixels asks for, in batches of one mesh. It
/// keeps its memory.
class ObjectList {
 public:
  static constexpr float kCasterSlack = 0.12F;

  /// Mirrors object.vert.
  struct Instance {
    glm::vec3 foot;  ///< from the eye
    Rgba tint;       ///< alpha is its sunlight
    glm::vec3 scale;
    Rgba owner_colour;
    glm::vec2 facing;
    float lamplight;
    float unused = 0;
  };

  struct Batch {
    const GpuModel* model;
    int level;
    bool is_fading;  ///< the ground under it
    int first = 0;
    int count = 0;
  };

  /// Beyond `most`, the farthest chunks' are left out.
  explicit ObjectList(size_t most) : most_(most) {}

  /// Objects go as if pixels were this many times their size.
  void set_sparseness(double sparseness) { sparseness_ = static_cast<float>(sparseness); }
  void gather_seen(std::span<ResidentChunk* const> chunks, const Culler& culler, const CrossFade& fade);
  /// Those that a shadow map holds while it moves by up to `kCasterSlack` of its radius. `from_sun` is its matrix, and
  /// `side` its size in texels.
  void gather_casters(std::span<ResidentChunk* const> chunks, const Culler& culler, const glm::mat4& from_sun,
                      int side);

  [[nodiscard]] const std::vector<Batch>& batches() const { return batches_; }
  [[nodiscard]] const std::vector<Instance>& instances() const { return instances_; }

 private:
  struct Pick {
    const DrawnObject* drawn;
    int batch;
    float share;  ///< of its size
  };

  /// `least_pixel` is for pictures that are coarser than the camera's.
  void add(const GpuChunk& chunk, const PropGroup& group, const Culler& culler, float least_pixel, bool is_fading);
  void clear();
  /// `to_viewer` is for the models that face whoever looks at them.
  void sort(const Camera& camera, glm::vec2 to_viewer);

  float sparseness_ = 1;
  size_t most_;
  std::vector<Pick> picks_;
  std::vector<Batch> batches_;
  std::vector<Instance> instances_;
};

}  // namespace overland
