#pragma once

#include "formats/geo/georeference.h"

/// GeoTIFF's and GDAL's tags, of a TIFF's current directory.
namespace overland {

class TiffHandle;

Georeference read_geo_tags(const TiffHandle& tiff);
/// For heights in metres, with NaN for "no data".
void write_geo_tags(const TiffHandle& tiff, const Placement& placement);

}  // namespace overland
