#pragma once

#include <array>

#include <glm/mat3x3.hpp>

#include "engine/render/frame/frame.h"
#include "engine/render/gl/gl_objects.h"

namespace overland {

/// Cascaded shadow maps of plants, buildings and objects. The cascades are squares around the eye, each a third as wide
/// as the one before. prop_shadows.glsl reads them with PCF. Casters stand still, so a map is kept while the eye stays
/// near its middle, and a frame mostly draws only the stalest again.
class ShadowMaps {
 public:
  static constexpr int kUnit = 8;
  static constexpr int kCascades = 4;
  static constexpr int kGrowth = 3;  ///< of detail, from one cascade to the next

  static constexpr double kUsedShare = 0.86;  ///< of a cascade's radius; the rest is for the eye's drift and the taps

  ShadowMaps();

  /// In world units from the eye: how far the maps reach, and how far off a prop can cast a shadow into them.
  static double reach_in(const World& world);
  static double caster_reach(const World& world);

  /// Returns a bit for each cascade that this frame, the camera's, must draw. `casters` is a digest of them.
  unsigned fit(const Frame& frame, uint64_t casters);
  /// These are for after `fit`.
  [[nodiscard]] Frame from_sun(const Frame& frame, int cascade) const;
  /// Lets shaders find the maps.
  void add_to(FrameUniforms& uniforms) const;
  [[nodiscard]] bool is_settled() const { return is_settled_; }
  /// For a frame without them.
  void drop() {
    kept_ = {};
    is_settled_ = true;
  }

  /// Makes a cascade the target of drawing.
  void draw_into(int cascade, int side);
  /// For reading. A shadow sampler must have a depth texture even while the maps are not `filled`.
  void bind(bool filled) const { gl::bind(kUnit, GL_TEXTURE_2D_ARRAY, filled && maps_ ? maps_ : empty_); }

 private:
  /// What a map was drawn for.
  struct Kept {
    glm::dvec3 eye{0};     ///< in the stretched world
    glm::dvec3 middle{0};  ///< along `axes_`
    uint64_t casters = 0;
    uint64_t frame = 0;  ///< 0 if it is of no use
  };

  /// The eye along `axes_`, from the cascade's middle.
  [[nodiscard]] glm::dvec3 origin_of(int cascade) const;

  /// From the world to the widest map: x and y from -1 to 1, and z from -0.5 to 0.5 towards the sun.
  glm::dmat3 axes_{0};
  glm::dvec3 eye_{0};
  double reach_ = 0;
  uint64_t frames_ = 0;
  std::array<Kept, kCascades> kept_{};
  int kept_side_ = 0;
  bool is_settled_ = true;
  gl::Framebuffer framebuffer_;
  gl::Texture empty_;
  gl::Texture maps_;
  int side_ = 0;
};

}  // namespace overland
