#pragma once

#include "formats/byte_reader.h"
#include "formats/elevation/placement.h"
#include "formats/grid.h"

namespace overland {

/// An Esri .asc file.
struct EsriGrid {
  Grid<float> values;   ///< north row first
  Placement placement;  ///< as a length, since the file does not state its unit
  std::optional<double> no_data;
};

bool is_esri_grid(ByteSpan start);
/// Decimal commas, which ArcGIS writes in some languages, are read too.
EsriGrid parse_esri_grid(std::string_view stored, std::string_view file);

}  // namespace overland
