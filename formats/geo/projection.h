#pragma once

#include <cstdint>
#include <optional>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

/// Map projections, from the map back to the globe. Angles are degrees, longitude first, and lengths are metres.
namespace overland {

enum class Body : uint8_t { kEarth, kMoon, kMars, kOther };

/// By default WGS 84.
struct Ellipsoid {
  double radius = 6'378'137;  ///< at the equator
  double flattening = 1 / 298.257223563;

  /// An inverse flattening of 0 stands for a sphere.
  static Ellipsoid with_inverse(double radius, double inverse) { return {radius, inverse > 0 ? 1 / inverse : 0}; }
  /// Told by its size.
  [[nodiscard]] Body body() const;
  /// From the centre to a place on it.
  [[nodiscard]] glm::dvec3 point_at(glm::dvec2 degrees) const;
};

struct Projection {
  enum class Method : uint8_t {
    kNone,        ///< plain lengths, of no known place
    kGeographic,  ///< angles
    kTransverseMercator,
    kLambertConic,
    kAlbers,
    kLambertAzimuthal,
    kPolarStereographic,
    kMercator,
    kWebMercator,
    kEquirectangular,
    kCylindricalEqualArea,
    kSinusoidal,
    // The formulas of the rest are not known here.
    kLocal,    ///< made for a small country, where it is true to scale
    kCentred,  ///< true to scale around its origin
    kOther,
  };

  Method method = Method::kNone;
  glm::dvec2 origin{0};  ///< its longitude counts from Greenwich
  double scale = 1;
  glm::dvec2 false_origin{0};
  std::optional<glm::dvec2> parallels{};  ///< that are true to scale; the same twice if there is one

  /// `zone` is negative in the south.
  static Projection utm(int zone) {
    return {Method::kTransverseMercator, {6 * (zone < 0 ? -zone : zone) - 183, 0}, 0.9996, {5e5, zone < 0 ? 1e7 : 0}};
  }
  /// Nothing if the method's formulas are not known, or the point lies off the globe.
  [[nodiscard]] std::optional<glm::dvec2> unproject(glm::dvec2 metres, const Ellipsoid& ellipsoid) const;
};

}  // namespace overland
