#pragma once

#include "engine/sources/daggerfall/land/roads.h"
#include "engine/terrain/surface.h"

namespace overland::daggerfall {

/// The rules in which the faithful and the rich style differ; `LandStyle` has the numbers. One of the two is chosen
/// when the world opens. Heights depend on position alone. Thread-safe.
class Land {
 public:
  virtual ~Land() = default;

  /// In metres, with the locations flattened unless the options say otherwise.
  virtual void sample(const SampleGrid& grid, Grid<float>& heights) const = 0;
  /// In h: the heights that decide where the sea is, and that go on below it.
  virtual void sample_bed(const SampleGrid& grid, Grid<float>& heights) const = 0;
  /// In h: the height by which a dry sample with that `bed` and ground of so many `metres` is near the shore.
  [[nodiscard]] virtual float shore_height(float bed, float metres) const = 0;
  /// In metres: no ground is higher.
  [[nodiscard]] virtual float ceiling() const = 0;
  /// For `Surface::hidden_error`.
  [[nodiscard]] virtual float hidden_error(const Patch& /*patch*/) const { return 0; }

  [[nodiscard]] virtual const Routes& routes() const = 0;
  /// The roads by map pixel; see roads.h. It may be empty.
  [[nodiscard]] virtual const Grid<uint8_t>& network() const = 0;
};

}  // namespace overland::daggerfall
