#pragma once

#include <optional>

#include "engine/terrain/surface.h"
#include "engine/terrain/value.h"

namespace overland {

/// A picture, and the mean colour that it is shown in.
struct LayerPaint {
  int picture = 0;
  glm::vec3 colour{0};
};

/// Adds up weighted paints into a surface's colour and layers.
class LayerMixer {
 public:
  /// Keeps the `most_layers` heaviest pictures. The others still count in the colour.
  LayerMixer(Surface& surface, int most_layers) : surface_(surface), most_layers_(most_layers) {}

  /// A sample's weights should add up to 1.
  void add(int x, int y, const LayerPaint& paint, float weight);
  /// After the sample's last `add`. `tint` multiplies it, with white changing nothing.
  void finish_sample(int x, int y, Rgba tint = rgb(0xFFFFFF));
  void finish();

 private:
  Surface& surface_;
  int most_layers_;
  glm::vec3 sum_{0};
};

/// `field`, shown with a sample of `paint`.
inline Field with_swatch(Field field, const std::optional<LayerPaint>& paint) {
  if (!paint) return field;
  field.picture = paint->picture;
  field.colour = {{paint->colour.r, paint->colour.g, paint->colour.b}};
  return field;
}

}  // namespace overland
