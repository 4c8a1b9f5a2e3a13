#pragma once

#include "formats/geo/georeference.h"

/// The XML in which GDAL keeps what a format has no room for. Only the first band counts. Each of these overrides what
/// `where` has, and throws `InputError`, naming `holder`, for damaged text.
namespace overland {

/// A TIFF's tag 42112.
void apply_gdal_tag(std::string_view xml, const std::string& holder, Georeference& where);
/// A .aux.xml file.
void apply_gdal_side_file(std::string_view xml, const std::string& holder, Georeference& where);

}  // namespace overland
