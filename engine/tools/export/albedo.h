#pragma once

#include "engine/chunk/build_chunk.h"
#include "engine/terrain/source.h"

namespace overland {

/// The ground's unlit colour on the CPU, as ground.glsl computes it from above. Thread-safe.
class AlbedoSampler {
 public:
  /// For texels that cover `texel_cells` of the full-detail grid. `source` must outlive it.
  AlbedoSampler(const Source& source, double texel_cells);

  /// `sample` counts on the world's grid, and lies in the chunk.
  [[nodiscard]] Rgba at(const BuiltChunk& built, glm::dvec2 sample) const;

 private:
  [[nodiscard]] glm::vec4 texel(int picture, glm::dvec2 uv) const;
  [[nodiscard]] glm::vec3 tiled(const BuiltChunk& built, glm::dvec2 sample, glm::vec2 at) const;

  const World& world_;
  double layer_repeat_;
  std::vector<Image> pictures_;  ///< shrunk to about a texel to a texel
  std::vector<glm::vec3> means_;
};

}  // namespace overland
