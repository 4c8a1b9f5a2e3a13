#pragma once

#include "engine/render/frame/frame.h"
#include "engine/render/gl/gl_objects.h"

namespace overland {

/// Cascaded shadow maps of plants, buildings and objects. The cascades are squares around the eye, each a third as wide
/// as the one before. prop_shadows.glsl reads them with PCF.
class ShadowMaps {
 public:
  static constexpr int kUnit = 8;
  static constexpr int kCascades = 4;
  static constexpr int kGrowth = 3;  ///< of detail, from one cascade to the next

  /// Where the maps lie in one frame.
  class Fit {
   public:
    /// `frame` is the camera's, and must outlive it.
    explicit Fit(const Frame& frame);

    /// Those that are so narrow that no ground lies in them are left out.
    [[nodiscard]] int count() const { return count_; }
    [[nodiscard]] Cascade cascade(int index) const;
    [[nodiscard]] FrameUniforms from_sun(int index) const;
    /// Lets shaders find the maps.
    void add_to(FrameUniforms& uniforms) const;

   private:
    const Frame& frame_;
    double reach_;
    glm::dvec3 right_;
    glm::dvec3 up_;
    glm::dmat4 widest_;
    int count_ = 0;
  };

  ShadowMaps();

  /// In world units from the eye: how far the maps reach, and how far off a prop can cast a shadow into them.
  static double reach_in(const World& world);
  static double caster_reach(const World& world);

  /// Makes a cascade the target of drawing.
  void draw_into(int cascade, int side);
  /// For reading. A shadow sampler must have a depth texture even while the maps are not `filled`.
  void bind(bool filled) const { gl::bind(kUnit, GL_TEXTURE_2D_ARRAY, filled && maps_ ? maps_ : empty_); }

 private:
  gl::Framebuffer framebuffer_;
  gl::Texture empty_;
  gl::Texture maps_;
  int side_ = 0;
};

}  // namespace overland
