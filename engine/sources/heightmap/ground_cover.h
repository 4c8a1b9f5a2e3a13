#pragma once

#include "engine/kit/fractal.h"
#include "engine/sources/heightmap/filled_heights.h"

namespace overland::heightmap {

/// Meadow, forest, scree, rock and snow, by the data's own heights, slopes and curvature; and the sea. A bare
/// landscape has dust and gravel in place of the first two, and no snow. Thread-safe.
class GroundCover {
 public:
  static constexpr Rgba kSeaColour = rgb(0x1A4460);

  /// `latitude` says which slopes face the sun, and how high trees may climb.
  GroundCover(const FilledHeights& filled, double spacing, bool has_true_heights, std::optional<double> latitude);

  [[nodiscard]] GroundArt paint_art() const;
  void paint(const Source& source, const Patch& patch, Surface& surface) const;

 private:
  void paint_cover(const Source& source, const Patch& patch, bool has_layers, Surface& surface) const;
  void add_sea(const Patch& patch, Surface& surface) const;

  Landscape landscape_;
  Sea sea_;
  double spacing_;
  std::array<Octave, 4> patchiness_;
  float tree_line_ = 0;
  float snow_line_ = 0;
  float belt_ = 1;      ///< the height over which one gives way to the next
  float sun_side_ = 1;  ///< -1 in the southern hemisphere
};

}  // namespace overland::heightmap
