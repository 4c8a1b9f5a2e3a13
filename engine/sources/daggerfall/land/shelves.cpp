#include "engine/sources/daggerfall/land/shelves.h"

#include <cmath>

#include "engine/kit/lattice.h"
#include "engine/sources/daggerfall/land/landscape.h"
#include "engine/support/colour.h"

namespace overland::daggerfall {

Grid<float> find_shelves(const Grid<uint8_t>& elevation) {
  Grid<float> shelves((elevation.width() + 1) / kShelfPixels, (elevation.height() + 1) / kShelfPixels);
  for (int y = 0; y < shelves.height(); ++y) {
    for (int x = 0; x < shelves.width(); ++x)
      shelves(x, y) =
          elevation.clamped(kShelfPixels * x, elevation.height() - 1 - kShelfPixels * y) > kHighestSeaElevation ? 1 : 0;
  }
  blur(shelves, 6);
  for (int y = 0; y < shelves.height(); ++y) {
    for (int x = 0; x < shelves.width(); ++x) {
      const int from_edge = std::min({x, y, shelves.width() - 1 - x, shelves.height() - 1 - y});
      shelves(x, y) = std::min(1.2F * std::sqrt(std::max(shelves(x, y), 0.0F)), 1.0F) *
                      smooth_step(1, 12, static_cast<float>(from_edge));
    }
  }
  return shelves;
}

}  // namespace overland::daggerfall
