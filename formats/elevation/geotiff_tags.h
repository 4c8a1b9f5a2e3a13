#pragma once

#include <cstdint>

#include "formats/elevation/placement.h"

namespace overland {

class TiffHandle;

/// What GeoTIFF's and GDAL's tags say.
struct GeoTags {
  enum Tag : uint16_t {
    kPixelScale = 33550,
    kTiePoints = 33922,
    kMatrix = 34264,
    kKeys = 34735,
    kKeyNumbers = 34736,
    kMetadata = 42112,
    kNoData = 42113,
  };

  std::optional<Placement> placement;
  bool states_unit = false;  ///< of the placement
  bool is_turned = false;    ///< its rows do not run east
  bool runs_west = false;
  bool runs_north = false;  ///< the first row is south
  std::optional<double> no_data;
  std::optional<std::pair<double, double>> scale_and_offset;  ///< from a stored value to a height
  std::optional<double> metres_per_height;
};

GeoTags read_geo_tags(const TiffHandle& tiff, int columns, int rows);

}  // namespace overland
