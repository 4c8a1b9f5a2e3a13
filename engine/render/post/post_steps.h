#pragma once

#include "engine/render/frame/quality_settings.h"
#include "engine/render/frame/variants.h"
#include "engine/render/gl/device.h"
#include "engine/render/gl/render_target.h"

namespace overland {

/// What happens to a drawn picture before it is shown: anti-aliasing as a filter, and resampling to the camera's size.
/// Each step reads one texture and gives another.
class PostSteps {
 public:
  static Shader edge_shader();
  static Shader resample_shader();

  /// Starts to compile what a quality needs to draw at that scale.
  void expect(const QualitySettings& quality, double scale) const;
  /// `drawn` must have been resolved. Returns it, or the outcome.
  const RenderTarget& apply(const RenderTarget& drawn, glm::ivec2 shown_size, const QualitySettings& quality,
                            bool filters_edges, gl::Device& device, DrawStats& stats);

 private:
  const gl::Program& resampler(const QualitySettings& quality, bool shrinks) const;  // NOLINT(modernize-use-nodiscard)
  void run(const gl::Program& program, const RenderTarget& from, RenderTarget& to, glm::ivec2 size, gl::Device& device,
           DrawStats& stats) const;

  Variants edge_filter_{edge_shader(), 0};
  Variants resample_{resample_shader(), 0};
  RenderTarget filtered_;
  RenderTarget resampled_;
  gl::VertexArray no_attributes_;
};

}  // namespace overland
