#pragma once

#include <functional>
#include <span>

#include "engine/render/frame/frame_uniforms.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/stream/resident_chunk.h"

namespace overland {

/// The shadows of plants, buildings and objects: cascaded depth maps around the eye, which prop_shadows.glsl reads.
class ShadowMaps {
 public:
  /// Draws a cascade's props, which are within a distance of the eye, as seen through those uniforms.
  using DrawProps = std::function<void(int, double, const FrameUniforms&)>;

  /// These two are repeated in prop_shadows.glsl.
  static constexpr int kCascades = 4;
  static constexpr int kSide = 2048;  ///< texels

  ShadowMaps();

  /// Props that are farther than this cast no shadow.
  static double caster_reach(const World& world);
  /// For frames without shadows: a shadow sampler must have a depth texture even if it is never read.
  void bind_empty() const;
  /// How far from the eye the maps reach.
  static double reach_in(const World& world);
  /// Fills the maps and the shadow fields of `frame`, and leaves the maps bound.
  void update(std::span<ResidentChunk* const> chunks, const Camera& camera, const DepthRange& depth,
              FrameUniforms& frame, const DrawProps& draw_props);

 private:
  void allocate();

  gl::Framebuffer framebuffer_;
  gl::Texture empty_;
  gl::Texture maps_;
};

}  // namespace overland
