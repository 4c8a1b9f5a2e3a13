#pragma once

#include "formats/geo/coordinate_system.h"
#include "formats/input_error.h"

namespace overland {

/// The text of a .prj: well-known text of the first or second edition, in OGC's or Esri's words, or ArcInfo's older
/// lines. `holder` is what messages call it. Throws `InputError` if it names no system.
CoordinateSystem parse_system(std::string_view stored, const std::string& holder, Warnings& doubts);

}  // namespace overland
