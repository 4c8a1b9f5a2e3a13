#pragma once

#include <span>

#include "formats/geo/coordinate_system.h"
#include "formats/input_error.h"

/// A GeoTIFF's keys, which name a coordinate system by its code or spell it out.
namespace overland {

/// The three tags that hold them.
struct StoredGeoKeys {
  std::vector<uint16_t> directory;
  std::vector<double> numbers;
  std::string text;
};

GeoKeys unpack_geo_keys(const StoredGeoKeys& stored);
StoredGeoKeys pack_geo_keys(const GeoKeys& keys);

/// Whether the tie point is a sample's centre, and not its cell's corner.
bool are_samples_points(const GeoKeys& keys);
/// Whether they say anything of heights.
bool name_heights(const GeoKeys& keys);
CoordinateSystem system_from(const GeoKeys& keys, Warnings& doubts);
/// For a file whose heights are metres. A system of heights in another unit is left out.
GeoKeys geo_keys_for(const CoordinateSystem& system, bool has_points);

}  // namespace overland
