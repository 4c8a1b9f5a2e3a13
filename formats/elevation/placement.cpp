#include "formats/elevation/placement.h"

#include <array>
#include <cmath>
#include <numbers>

#include "formats/text/text.h"

namespace overland {
namespace {

// WGS 84.
constexpr double kRadius = 6'378'137;
constexpr double kFlattening = 1 / 298.257223563;
constexpr double kEccentricitySquared = kFlattening * (2 - kFlattening);
constexpr double kRadiansPerDegree = std::numbers::pi / 180;

/// Krüger's series to the second order, which is good to a few centimetres.
std::pair<double, double> degrees_from_utm(double east, double north, int zone) {
  constexpr double kN = kFlattening / (2 - kFlattening);
  constexpr double kScaledRadius = 0.9996 * kRadius / (1 + kN) * (1 + kN * kN / 4);
  constexpr std::array<double, 2> kBeta{kN / 2 - 2 * kN * kN / 3, kN * kN / 48};
  constexpr std::array<double, 2> kDelta{2 * kN - 2 * kN * kN / 3, 7 * kN * kN / 3};
  const double xi = (north - (zone < 0 ? 1e7 : 0)) / kScaledRadius;
  const double eta = (east - 500'000) / kScaledRadius;
  double along = xi;
  double across = eta;
  for (int j = 1; j <= 2; ++j) {
    along -= kBeta.at(j - 1) * std::sin(2 * j * xi) * std::cosh(2 * j * eta);
    across -= kBeta.at(j - 1) * std::cos(2 * j * xi) * std::sinh(2 * j * eta);
  }
  const double conformal = std::asin(std::sin(along) / std::cosh(across));
  const double latitude = conformal + kDelta[0] * std::sin(2 * conformal) + kDelta[1] * std::sin(4 * conformal);
  return {latitude / kRadiansPerDegree,
          6 * std::abs(zone) - 183 + std::atan2(std::sinh(across), std::cos(along)) / kRadiansPerDegree};
}

}  // namespace

std::optional<std::pair<double, double>> Placement::degrees_at(double column, double row) const {
  const double x = west + column * step_east;
  const double y = north - row * step_north;
  if (unit == Unit::kDegrees) return std::pair(y, x);
  if (unit == Unit::kWebMercator)
    return std::pair(std::atan(std::sinh(y / kRadius)) / kRadiansPerDegree, x / kRadius / kRadiansPerDegree);
  return utm_zone != 0 ? std::optional(degrees_from_utm(x * metres_per_unit, y * metres_per_unit, utm_zone))
                       : std::nullopt;
}

std::pair<double, double> Placement::metres_between(int rows) const {
  if (unit == Unit::kLength) return {step_east * metres_per_unit, step_north * metres_per_unit};
  const double latitude = degrees_at(0, (rows - 1) / 2.0).value_or(std::pair(0, 0)).first * kRadiansPerDegree;
  if (unit == Unit::kWebMercator) return {step_east * std::cos(latitude), step_north * std::cos(latitude)};
  const double w = std::sqrt(1 - kEccentricitySquared * std::sin(latitude) * std::sin(latitude));
  return {step_east * kRadiansPerDegree * kRadius * std::cos(latitude) / w,
          step_north * kRadiansPerDegree * kRadius * (1 - kEccentricitySquared) / (w * w * w)};
}

bool Placement::looks_like_degrees() const {
  return step_north < 0.02 && std::abs(west) <= 360 && std::abs(north) <= 90;
}

std::optional<Placement> place_srtm(std::string_view name, int columns, int rows) {
  const std::string text = lower_case(name);
  for (size_t at = 0; at + 7 <= text.size(); ++at) {
    const std::string_view part = std::string_view(text).substr(at, 7);
    const std::optional<double> latitude = parse_number_in(part.substr(1, 2), 0, 90);
    const std::optional<double> longitude = parse_number_in(part.substr(4), 0, 180);
    if ((part[0] != 'n' && part[0] != 's') || (part[3] != 'e' && part[3] != 'w') || !latitude || !longitude) continue;
    return Placement{Placement::Unit::kDegrees, part[3] == 'e' ? *longitude : -*longitude,
                     (part[0] == 'n' ? *latitude : -*latitude) + 1, 1.0 / (columns - 1), 1.0 / (rows - 1)};
  }
  return std::nullopt;
}

std::optional<Placement> place_web_tile(std::string_view path, int side) {
  constexpr double kDeepestZoom = 24;
  constexpr double kEquator = 2 * std::numbers::pi * kRadius;
  path = path.substr(0, path.ends_with("@2x") ? path.size() - 3 : path.size());
  std::array<double, 3> numbers{};  // y, x, zoom
  for (double& number : numbers) {
    const size_t mark = path.find_last_of("/\\_-");
    const std::optional<double> read = parse_number(path.substr(mark + 1));
    if (!read) return std::nullopt;
    number = *read;
    path = path.substr(0, mark == std::string_view::npos ? 0 : mark);
  }
  const auto [y, x, zoom] = numbers;
  if (zoom > kDeepestZoom || std::max(x, y) >= std::exp2(zoom)) return std::nullopt;
  const double step = kEquator / (side * std::exp2(zoom));
  return Placement{Placement::Unit::kWebMercator, (x * side + 0.5) * step - kEquator / 2,
                   kEquator / 2 - (y * side + 0.5) * step, step, step};
}

}  // namespace overland
