#pragma once

#include "engine/kit/fractal.h"
#include "engine/kit/layer_mixer.h"
#include "engine/support/colour.h"

namespace overland {

/// Lush and dry patches, which keep a wide stretch of one stand-in from looking painted.
class Mottling {
 public:
  explicit Mottling(const SampleGrid& grid) : dryness_(sample_fractal(kOctaves, grid)) {}

  [[nodiscard]] LayerPaint apply(const LayerPaint& paint, int x, int y) const {
    const float strength = saturate(1.6F - paint.colour.b / 110);  // none on snow
    return {paint.picture, paint.colour * (1.0F + glm::vec3(0.3F, 0.2F, 0.12F) * (dryness_(x, y) * strength))};
  }

 private:
  static constexpr std::array<Octave, 3> kOctaves{{{{0.02, 1}, 0.8F}, {{0.09, 2}, 0.7F}, {{0.33, 3}, 0.5F}}};

  Grid<float> dryness_;
};

}  // namespace overland
