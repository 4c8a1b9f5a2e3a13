#pragma once

#include <functional>
#include <span>

#include "engine/render/frame_uniforms.h"
#include "engine/render/gl_objects.h"
#include "engine/render/prop_list.h"

namespace overland {

/// The shadows of plants and buildings: cascaded depth maps around the eye, which prop_shadows.glsl reads.
class ShadowMaps {
 public:
  /// Draws the props within a distance of the eye, as seen through those uniforms.
  using DrawProps = std::function<void(double, const FrameUniforms&)>;

  ShadowMaps();

  /// Props that are farther than this cast no shadow.
  static double caster_reach(const World& world);
  /// For frames without shadows: a shadow sampler must have a depth texture even if it is never read.
  void bind_empty() const;
  /// Fills the maps and the shadow fields of `frame`, and leaves the maps bound.
  void update(std::span<ResidentChunk* const> chunks, const PropList& props, const Camera& camera,
              const DepthRange& depth, FrameUniforms& frame, const DrawProps& draw_props);

 private:
  void allocate();

  gl::Framebuffer framebuffer_;
  gl::Texture empty_;
  gl::Texture maps_;
};

}  // namespace overland
