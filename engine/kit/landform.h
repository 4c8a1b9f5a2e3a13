#pragma once

#include "engine/terrain/source.h"

namespace overland {

/// How each sample of a chunk lies among the ground around it. Neighbouring chunks agree on the samples that they
/// share.
class Landform {
 public:
  /// It looks no farther than `reach` samples, unless the chunk is too coarse for that.
  Landform(const Source& source, const Patch& patch, int reach);

  /// Above 0 in a gully and below on a ridge: how far the ground a few samples away lies higher, as a slope.
  [[nodiscard]] Grid<float> hollows() const;
  /// Darkens valleys by the share of the sky that their sides hide. An even slope hides none.
  void shade(Grid<Rgba>& colour) const;

 private:
  void look_around(const Source& source, int stride);

  const Patch& patch_;
  glm::vec2 cell_size_;
  SampleGrid nodes_;  ///< every few samples
  Grid<float> node_heights_;
  Grid<float> smoothed_;
  std::array<Grid<float>, 8> horizons_;  ///< the steepest rise in each direction; opposite ones are neighbours
};

}  // namespace overland
