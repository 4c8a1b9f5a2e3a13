#pragma once

#include <optional>

namespace overland {

/// The length of a unit, by its EPSG code.
std::optional<double> metres_in_unit(int code);

/// The same for the unit of a projection or a system of heights, which GeoTIFF 1.1 leaves to be looked up. Nothing for
/// a code that is user-defined, or newer than the table.
std::optional<double> metres_in_system(int code);

}  // namespace overland
