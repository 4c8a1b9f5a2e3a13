#pragma once

#include "formats/geo/coordinate_system.h"

/// What the codes of the EPSG Dataset stand for, by the table in epsg.txt. Each gives nothing for a code that is
/// user-defined, or newer than the table.
namespace overland::epsg {

constexpr int kWgs84 = 4326;
constexpr int kWebMercator = 3857;
constexpr int kUserDefined = 32'767;

std::optional<double> metres_in_unit(int code);
std::optional<double> degrees_in_unit(int code);
/// Of a system of heights; negative if it counts downwards.
std::optional<double> metres_in_heights(int code);
std::optional<Ellipsoid> ellipsoid(int code);
/// Geographic or projected.
std::optional<CoordinateSystem> system(int code);

}  // namespace overland::epsg
