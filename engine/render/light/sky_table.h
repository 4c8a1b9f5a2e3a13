#pragma once

#include <array>

#include "engine/render/gl/gl_objects.h"
#include "engine/render/light/conditions.h"

namespace overland {

/// Directions away from the sun, and from straight down to straight up.
constexpr int kSkyColumns = 24;
constexpr int kSkyRows = 49;

/// A sky-view lookup table (Hillaire, 2020): the colours of the sky and of thick haze in every direction, for one time
/// of day, at a dozen heights up to 400 km. A height is worked out when the eye first comes near it. Worlds are flat,
/// so each ray is traced over the round Earth at the place where it meets the ground at the same angle, and the horizon
/// stays level. atmosphere.glsl reads it.
class SkyTable {
 public:
  static constexpr int kUnit = 9;

  /// A few of its colours, for shaders that do without the table.
  struct Palette {
    glm::vec3 horizon;
    glm::vec3 zenith;
    glm::vec3 glow;   ///< added to the horizon around the sun
    glm::vec3 below;  ///< of the haze straight down
  };

  /// Without `has_texture` only the palette is made.
  explicit SkyTable(bool has_texture);

  /// Also binds the texture.
  void update(const Daylight& light, const Conditions& conditions, double altitude_metres);
  [[nodiscard]] const Palette& palette() const { return palette_; }
  /// The texture's third coordinate.
  [[nodiscard]] float depth() const { return depth_; }

 private:
  static constexpr int kLevels = 12;

  void make_level(int level, const Daylight& light);
  void grey_over(int level);

  glm::vec3 sun_{0};
  glm::vec3 overcast_{0};                ///< its gloom, its brightness, and the clouds' base in kilometres
  std::optional<glm::vec3> fog_colour_;  ///< of a game's own fog, which takes the place of all the sky
  std::array<bool, kLevels> is_made_{};
  std::array<Palette, kLevels> palettes_{};
  Grid<glm::vec3> texels_;
  gl::Texture texture_;
  Palette palette_{};
  float depth_ = 0;
};

}  // namespace overland
