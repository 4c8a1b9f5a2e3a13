#pragma once

#include <cstdint>

#include "formats/elevation/georeference.h"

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

  Georeference where;
  int unknown_projection = 0;  ///< its code, if neither that nor the file gives its unit
  std::optional<double> no_data;
  std::optional<std::pair<double, double>> scale_and_offset;  ///< from a stored value to a height
};

GeoTags read_geo_tags(const TiffHandle& tiff, int columns, int rows);

}  // namespace overland
