#pragma once

#include "formats/byte_reader.h"
#include "formats/geo/georeference.h"
#include "formats/grid.h"
#include "formats/text/statements.h"

namespace overland {

/// An Esri .asc file.
struct EsriGrid {
  Grid<float> values;  ///< north row first
  Georeference where;
};

/// The keys that a .asc and the .hdr of a .flt share. Throws `InputError`.
glm::ivec2 take_grid_size(Statements& head, std::string_view file);
/// Returns false if they give no corner.
bool take_grid_place(Statements& head, int rows, std::string_view file, Georeference& where);

bool is_esri_grid(ByteSpan start);
/// Decimal commas, which ArcGIS writes in some languages, are read too.
EsriGrid parse_esri_grid(std::string_view stored, std::string_view file);

}  // namespace overland
