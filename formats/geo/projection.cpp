#include "formats/geo/projection.h"

#include <array>
#include <cmath>
#include <numbers>

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

namespace overland {
namespace {

/// The inverse formulas of Snyder, "Map Projections: A Working Manual" (1987). Points count from the false origin, in
/// equatorial radii. Angles are radians, and a result's longitude counts from the origin's.
class Unprojector {
 public:
  Unprojector(const Projection& projection, double flattening)
      : e2_(flattening * (2 - flattening)),
        e_(std::sqrt(e2_)),
        n_(flattening / (2 - flattening)),
        origin_(glm::radians(projection.origin.y)),
        parallels_(glm::radians(projection.parallels.value_or(glm::dvec2(projection.origin.y)))),
        has_parallels_(projection.parallels.has_value()) {}

  /// Krüger's series to the third order, which is good to a millimetre.
  [[nodiscard]] glm::dvec2 transverse_mercator(glm::dvec2 at) const {
    const double n = n_;
    const std::array forth{n / 2 - 2 * n * n / 3 + 5 * n * n * n / 16, 13 * n * n / 48 - 3 * n * n * n / 5,
                           61 * n * n * n / 240};
    const std::array back{n / 2 - 2 * n * n / 3 + 37 * n * n * n / 96, n * n / 48 + n * n * n / 15,
                          17 * n * n * n / 480};
    const double conformal_origin = std::atan(std::sinh(isometric(origin_)));
    glm::dvec2 rectified = at * (1 + n) / (1 + n * n / 4) + glm::dvec2(0, conformal_origin);
    for (int j = 1; j <= 3; ++j) rectified.y += forth.at(j - 1) * std::sin(2 * j * conformal_origin);
    glm::dvec2 on_sphere = rectified;
    for (int j = 1; j <= 3; ++j) {
      const glm::dvec2 twice = 2.0 * j * rectified;
      on_sphere -=
          back.at(j - 1) * glm::dvec2(std::cos(twice.y) * std::sinh(twice.x), std::sin(twice.y) * std::cosh(twice.x));
    }
    return {std::atan2(std::sinh(on_sphere.x), std::cos(on_sphere.y)),
            from_isometric(std::atanh(std::sin(on_sphere.y) / std::cosh(on_sphere.x)))};
  }

  [[nodiscard]] glm::dvec2 lambert_conic(glm::dvec2 at) const {
    const double first = isometric(parallels_.x);
    const double cone = has_two_parallels()
                            ? std::log(circle(parallels_.x) / circle(parallels_.y)) / (isometric(parallels_.y) - first)
                            : std::sin(parallels_.x);
    const double at_first = circle(parallels_.x) / cone;
    const glm::dvec2 from_apex =
        glm::dvec2(at.x, at_first * std::exp(cone * (first - isometric(origin_))) - at.y) / at_first;
    return {std::atan2(from_apex.x, from_apex.y) / cone,
            from_isometric(first - std::log(std::hypot(from_apex.x, from_apex.y)) / cone)};
  }

  [[nodiscard]] glm::dvec2 albers(glm::dvec2 at) const {
    const double first = std::pow(circle(parallels_.x), 2);
    const double cone = has_two_parallels()
                            ? (first - std::pow(circle(parallels_.y), 2)) / (area(parallels_.y) - area(parallels_.x))
                            : std::sin(parallels_.x);
    const double whole = first + cone * area(parallels_.x);
    const glm::dvec2 from_apex(at.x * cone, std::sqrt(whole - cone * area(origin_)) - at.y * cone);
    return {std::atan2(from_apex.x, from_apex.y) / cone,
            from_area((whole - from_apex.x * from_apex.x - from_apex.y * from_apex.y) / cone)};
  }

  [[nodiscard]] glm::dvec2 lambert_azimuthal(glm::dvec2 at) const {
    const double radius = std::sqrt(area(kPole) / 2);
    const double sine = area(origin_) / area(kPole);
    const double cosine = std::sqrt(std::max(1 - sine * sine, 0.0));
    const double stretch = cosine > 1e-6 ? circle(origin_) / (radius * cosine) : 1;
    const glm::dvec2 round(at.x / stretch, at.y * stretch);
    const double reach = std::max(std::hypot(round.x, round.y), 1e-30);
    const double arc = 2 * std::asin(reach / (2 * radius));
    return {std::atan2(round.x * std::sin(arc), reach * cosine * std::cos(arc) - round.y * sine * std::sin(arc)),
            from_area(area(kPole) * (std::cos(arc) * sine + round.y * std::sin(arc) * cosine / reach))};
  }

  [[nodiscard]] glm::dvec2 polar_stereographic(glm::dvec2 at) const {
    const double side = parallels_.x < 0 ? -1 : 1;
    const double parallel = std::abs(parallels_.x);
    const double at_equator = parallel < kPole - 1e-9
                                  ? circle(parallel) * std::exp(isometric(parallel))
                                  : 2 / std::sqrt(std::pow(1 + e_, 1 + e_) * std::pow(1 - e_, 1 - e_));
    return {std::atan2(at.x, -side * at.y), side * from_isometric(std::log(at_equator / std::hypot(at.x, at.y)))};
  }

  [[nodiscard]] glm::dvec2 mercator(glm::dvec2 at) const { return {at.x / girth(), from_isometric(at.y / girth())}; }
  [[nodiscard]] glm::dvec2 cylindrical_equal_area(glm::dvec2 at) const {
    return {at.x / girth(), from_area(2 * at.y * girth())};
  }
  /// It takes the body for a sphere, as PROJ does.
  [[nodiscard]] glm::dvec2 equirectangular(glm::dvec2 at) const {
    return {at.x / (has_parallels_ ? std::cos(parallels_.x) : 1), origin_ + at.y};
  }
  [[nodiscard]] glm::dvec2 sinusoidal(glm::dvec2 at) const {
    const double latitude = transverse_mercator({0, at.y}).y;
    return {at.x / circle(latitude), latitude};
  }

 private:
  static constexpr double kPole = std::numbers::pi / 2;

  [[nodiscard]] bool has_two_parallels() const { return std::abs(parallels_.x - parallels_.y) > 1e-9; }
  /// The radius of a parallel.
  [[nodiscard]] double circle(double latitude) const {
    return std::cos(latitude) / std::sqrt(1 - e2_ * std::pow(std::sin(latitude), 2));
  }
  /// Of a cylinder.
  [[nodiscard]] double girth() const { return has_parallels_ ? circle(parallels_.x) : 1; }

  /// The isometric latitude, which is Mercator's northing.
  [[nodiscard]] double isometric(double latitude) const {
    return std::asinh(std::tan(latitude)) - e_ * std::atanh(e_ * std::sin(latitude));
  }
  [[nodiscard]] double from_isometric(double northing) const {
    double latitude = 0;
    for (int i = 0; i < 7; ++i) latitude = std::atan(std::sinh(northing + e_ * std::atanh(e_ * std::sin(latitude))));
    return latitude;
  }

  /// Between the equator and a parallel, over pi.
  [[nodiscard]] double area(double latitude) const {
    const double sine = std::sin(latitude);
    return e_ > 0 ? (1 - e2_) * (sine / (1 - e2_ * sine * sine) + std::atanh(e_ * sine) / e_) : 2 * sine;
  }
  [[nodiscard]] double from_area(double zone) const {
    const double authalic = std::asin(zone / area(kPole));
    return authalic + e2_ * (1.0 / 3 + e2_ * (31.0 / 180 + e2_ * 517 / 5040)) * std::sin(2 * authalic) +
           e2_ * e2_ * (23.0 / 360 + e2_ * 251 / 3780) * std::sin(4 * authalic) +
           e2_ * e2_ * e2_ * 761 / 45'360 * std::sin(6 * authalic);
  }

  double e2_;  ///< the eccentricity, squared
  double e_;
  double n_;       ///< the third flattening
  double origin_;  ///< its latitude
  glm::dvec2 parallels_;
  bool has_parallels_;
};

}  // namespace

Body Ellipsoid::body() const {
  const auto is_about = [&](double size) { return std::abs(radius / size - 1) < 0.01; };
  return is_about(6'371'000)   ? Body::kEarth
         : is_about(1'737'400) ? Body::kMoon
         : is_about(3'390'000) ? Body::kMars
                               : Body::kOther;
}

glm::dvec3 Ellipsoid::point_at(glm::dvec2 degrees) const {
  const glm::dvec2 sine = glm::sin(glm::radians(degrees));
  const glm::dvec2 cosine = glm::cos(glm::radians(degrees));
  const double e2 = flattening * (2 - flattening);
  return glm::dvec3(cosine.x * cosine.y, sine.x * cosine.y, (1 - e2) * sine.y) * radius /
         std::sqrt(1 - e2 * sine.y * sine.y);
}

std::optional<glm::dvec2> Projection::unproject(glm::dvec2 metres, const Ellipsoid& ellipsoid) const {
  using enum Method;
  const Unprojector from(*this, method == kWebMercator ? 0 : ellipsoid.flattening);
  const glm::dvec2 at = (metres - false_origin) / (scale * ellipsoid.radius);
  glm::dvec2 angles;
  switch (method) {
    case kTransverseMercator: angles = from.transverse_mercator(at); break;
    case kLambertConic: angles = from.lambert_conic(at); break;
    case kAlbers: angles = from.albers(at); break;
    case kLambertAzimuthal: angles = from.lambert_azimuthal(at); break;
    case kPolarStereographic: angles = from.polar_stereographic(at); break;
    case kMercator:
    case kWebMercator: angles = from.mercator(at); break;
    case kEquirectangular: angles = from.equirectangular(at); break;
    case kCylindricalEqualArea: angles = from.cylindrical_equal_area(at); break;
    case kSinusoidal: angles = from.sinusoidal(at); break;
    default: return std::nullopt;
  }
  const glm::dvec2 degrees = glm::degrees(angles) + glm::dvec2(origin.x, 0);
  return std::isfinite(degrees.x) && std::abs(degrees.y) <= 90 + 1e-9 ? std::optional(degrees) : std::nullopt;
}

}  // namespace overland
