#pragma once

#include "engine/render/draw_stats.h"
#include "engine/render/frame/frame_uniforms.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/render/gl/program.h"
#include "engine/stream/camera.h"
#include "engine/terrain/source.h"

namespace overland {

/// Draws a world's `open_water`. It writes no depth, so that where there is no ground, none is measured.
class SeaPass {
 public:
  SeaPass(const Source& source, const OpenWater& water, const QualitySettings& quality);

  /// Before the ground's own water: the part that lies under the ground, and shows through holes and beneath edges.
  void draw_backdrop(const Camera& camera, const DepthRange& depth, DrawStats& stats) const;
  /// After it: the rest.
  void draw_surface(const Camera& camera, DrawStats& stats) const;

 private:
  void draw(std::optional<float> far_depth, DrawStats& stats) const;

  double level_;
  gl::Program program_;
  gl::Uniform is_backdrop_;
  gl::Uniform far_depth_;
  gl::Texture inland_;
  gl::VertexArray no_attributes_;
};

}  // namespace overland
