#include "formats/geo/coordinate_system.h"

#include <cmath>

#include <fmt/core.h>
#include <glm/geometric.hpp>

namespace overland {
namespace {

/// To about a decimetre on the ground.
bool have_same_figures(const CoordinateSystem& one, const CoordinateSystem& other) {
  constexpr double kDegrees = 1e-6;
  const Projection& a = one.projection;
  const Projection& b = other.projection;
  const auto parallels = [](const Projection& of) {
    const glm::dvec2 both = of.parallels.value_or(glm::dvec2(of.origin.y));
    return glm::dvec2(std::min(both.x, both.y), std::max(both.x, both.y));
  };
  const bool has_same_origin =
      std::abs(std::remainder(a.origin.x - b.origin.x, 360)) < kDegrees &&
      (a.method == Projection::Method::kPolarStereographic || std::abs(a.origin.y - b.origin.y) < kDegrees);
  return a.method == b.method && has_same_origin && glm::distance(parallels(a), parallels(b)) < kDegrees &&
         std::abs(a.scale - b.scale) < 1e-8 && glm::distance(a.false_origin, b.false_origin) < 0.1 &&
         (a.method == Projection::Method::kWebMercator ||
          (std::abs(one.ellipsoid.radius - other.ellipsoid.radius) < 0.1 &&
           std::abs(one.ellipsoid.flattening - other.ellipsoid.flattening) < 1e-8));
}

}  // namespace

std::string CoordinateSystem::title() const {
  constexpr size_t kLongest = 80;
  if (code != 0) return fmt::format("EPSG:{}", code);
  if (!name.empty()) return name.substr(0, kLongest);
  return is_geographic() ? "degrees" : is_stated() ? "a projection without a name" : "no stated system";
}

std::optional<glm::dvec2> CoordinateSystem::degrees_at(glm::dvec2 coordinates) const {
  coordinates *= unit.value_or(1);
  std::optional<glm::dvec2> degrees =
      is_geographic() ? coordinates + glm::dvec2(projection.origin.x, 0) : projection.unproject(coordinates, ellipsoid);
  if (degrees) degrees->x = std::remainder(degrees->x, 360);
  return degrees;
}

CoordinateSystem::Kinship CoordinateSystem::kinship_with(const CoordinateSystem& other) const {
  using enum Kinship;
  if (is_geographic() != other.is_geographic() || (unit && other.unit && std::abs(*unit / *other.unit - 1) > 1e-8))
    return kOther;
  if (!is_stated() || !other.is_stated()) return is_stated() == other.is_stated() ? kSame : kUnknown;
  const bool have_codes = code != 0 && other.code != 0;
  if (have_codes && code == other.code) return kSame;
  if (std::max(projection.method, other.projection.method) >= Projection::Method::kLocal) {
    if (have_codes || std::min(projection.method, other.projection.method) < Projection::Method::kLocal) return kOther;
    return code == other.code && keys == other.keys && well_known_text == other.well_known_text ? kSame : kUnknown;
  }
  return !have_same_figures(*this, other) ? kOther : have_codes ? kAlike : kSame;
}

}  // namespace overland
