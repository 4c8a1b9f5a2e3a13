#pragma once

#include <functional>

#include "engine/kit/noise.h"
#include "engine/terrain/source.h"

namespace overland::testing {

/// A grey world whose heights are a function of the sample.
class FunctionSource : public Source {
 public:
  using Height = std::function<float(glm::ivec2)>;

  FunctionSource(const Layout& layout, double lowest, double highest, Height height) : height_(std::move(height)) {
    world_.layout = layout;
    world_.lowest = lowest;
    world_.highest = highest;
  }

  [[nodiscard]] const World& world() const override { return world_; }
  void sample_heights(const SampleGrid& grid, Grid<float>& heights) const override {
    for (int j = 0; j < grid.count.y; ++j) {
      for (int i = 0; i < grid.count.x; ++i)
        heights(i, j) = height_(glm::clamp(grid.at(i, j), glm::ivec2(0), world_.layout.cells));
    }
  }
  void paint(const Patch& patch, Surface& surface) const override {
    surface.colour = {patch.grid.count.x, patch.grid.count.y, rgb(0x808080)};
  }

 private:
  World world_;
  Height height_;
};

/// Steep, sharp ridges, which is where cracks show first. Its size is no power of two.
inline FunctionSource ridged_world(glm::ivec2 cells = {3000, 2100}) {
  return {{.spacing = 4, .cells = cells}, -900, 0, [](glm::ivec2 at) {
            return -800 * std::abs(NoiseField(0.004, 1).at(at.x, at.y)) -
                   120 * std::abs(NoiseField(0.03, 2).at(at.x, at.y));
          }};
}

}  // namespace overland::testing
