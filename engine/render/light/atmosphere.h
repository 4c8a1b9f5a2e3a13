#pragma once

#include <span>

#include <glm/vec3.hpp>

#include "formats/grid.h"

namespace overland {

/// The Earth's air, after Hillaire, "A Scalable and Production Ready Sky and Atmosphere Rendering Technique" (2020).
/// Lengths are in kilometres from the planet's centre, and light is relative to the sun's outside the air.
class Atmosphere {
 public:
  static constexpr float kGroundRadius = 6360;
  /// Rayleigh scattering by molecules and Mie scattering by aerosols: per kilometre at sea level, and the heights over
  /// which they thin by e.
  static constexpr glm::vec3 kRayleigh{5.802e-3F, 13.558e-3F, 33.1e-3F};
  static constexpr float kRayleighHeight = 8;
  static constexpr float kMie = 20e-3F;
  static constexpr float kMieHeight = 1.2F;

  /// What a ray gathers until it leaves the air or meets the ground.
  struct Gathered {
    glm::vec3 light{0};
    glm::vec3 opacity{0};  ///< by scattering alone
  };

  /// Its tables take a few milliseconds, and never change.
  static const Atmosphere& of_earth();

  /// The share of the sun's light that arrives at a height, when the sine of its elevation is `sun_up`.
  [[nodiscard]] glm::vec3 sunlight(float height, float sun_up) const;
  /// One result for each of `suns`, which point towards it: they share most of the work.
  void gather(glm::vec3 origin, glm::vec3 direction, std::span<const glm::vec3> suns,
              std::span<Gathered> results) const;

 private:
  Atmosphere();
  void find_multiple_scattering(int row);

  Grid<glm::vec3> transmittance_;  ///< by the sun's elevation and by height, like the next
  Grid<glm::vec3> multiple_;       ///< light that has been scattered before, from all sides
};

}  // namespace overland
