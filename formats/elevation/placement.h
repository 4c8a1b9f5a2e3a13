#pragma once

#include <optional>
#include <string_view>

namespace overland {

constexpr double kMetresPerFoot = 0.3048;
constexpr double kMetresPerSurveyFoot = 1200.0 / 3937;

/// Where a grid of heights lies on the Earth, in its own coordinates.
struct Placement {
  enum class Unit : uint8_t { kLength, kDegrees, kWebMercator };

  Unit unit = Unit::kLength;
  double west = 0;  ///< of the north-western sample's centre, like the next
  double north = 0;
  double step_east = 1;  ///< both are positive
  double step_north = 1;
  double metres_per_unit = 1;  ///< of a length
  int utm_zone = 0;            ///< negative in the south; 0 if it is not UTM

  /// Latitude and longitude, if they can be told.
  [[nodiscard]] std::optional<std::pair<double, double>> degrees_at(double column, double row) const;
  /// Between samples, east and north, in the middle of a grid with so many rows.
  [[nodiscard]] std::pair<double, double> metres_between(int rows) const;
  /// For a file that does not state its unit.
  [[nodiscard]] bool looks_like_degrees() const;
};

/// From an SRTM name such as "N42E001.SRTMGL1", which gives the south-western sample.
std::optional<Placement> place_srtm(std::string_view name, int columns, int rows);

/// From a web map's path, without its extension, that ends in "ZOOM/X/Y" or "ZOOM_X_Y".
std::optional<Placement> place_web_tile(std::string_view path, int side);

}  // namespace overland
