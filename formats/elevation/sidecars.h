#pragma once

#include "formats/elevation/georeference.h"

/// The small text files that lie beside a grid and say where it is.
namespace overland {

/// A world file, such as a .tfw or .pgw, for a grid of that size. It states no unit.
Georeference parse_world_file(std::string_view stored, std::string_view file, int columns, int rows);

/// Takes the units, and a UTM zone, from the text of a .prj file.
void apply_projection(std::string_view stored, Georeference& where);

}  // namespace overland
