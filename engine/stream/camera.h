#pragma once

#include <array>
#include <optional>

#include <glm/vec4.hpp>

#include "engine/terrain/geometry.h"

namespace overland {

struct Camera {
  Pose pose;
  glm::ivec2 size{1280, 720};  ///< pixels
  double fov = 60;             ///< vertical, in degrees
  /// If set, the projection is orthographic and this many world units fit from the picture's bottom to its top.
  std::optional<double> orthographic_height{};
  /// Heights look this many times as large. Positions stay true; the three directions are in the stretched world.
  double exaggeration = 1;
  double roll = 0;  ///< degrees; above 0 it banks to the right
  /// For a planet's curve: in the picture, a point drops by this times the square of its level distance. Positions stay
  /// true. `project` follows it, and `ray_through` is the straight ray in the picture.
  double bend = 0;

  [[nodiscard]] glm::dvec3 stretch() const { return {1, 1, exaggeration}; }
  [[nodiscard]] glm::dvec3 forward() const;
  [[nodiscard]] glm::dvec3 right() const;
  [[nodiscard]] glm::dvec3 up() const;

  /// From the eye to the nearest point of `box`, in the stretched world.
  [[nodiscard]] double distance_to(const Box& box) const;
  /// The world units that a pixel covers at that distance.
  [[nodiscard]] double pixel_size(double distance) const;
  /// `pixel` counts from the picture's top left corner.
  [[nodiscard]] Ray ray_through(glm::dvec2 pixel) const;
  /// The pixel that shows `point`, which may be off the picture; nothing if it is behind the camera.
  [[nodiscard]] std::optional<glm::dvec2> project(glm::dvec3 point) const;

  bool operator==(const Camera&) const = default;
};

/// The four planes through a camera's picture edges.
class Frustum {
 public:
  explicit Frustum(const Camera& camera);

  /// May say yes for a box that just misses a corner.
  [[nodiscard]] bool touches(const Box& box) const;

 private:
  std::array<glm::dvec4, 4> planes_{};  ///< positive inside
  glm::dvec2 eye_;
  double bend_;  ///< in true heights
};

}  // namespace overland
