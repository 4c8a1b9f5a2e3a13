#pragma once

#include "engine/render/frame/frame.h"
#include "engine/render/post/ambient_occlusion.h"
#include "engine/render/post/glow.h"

namespace overland {

/// What happens to a drawn picture before it is shown: the effects and the tone map of a linear frame, anti-aliasing as
/// a filter, and resampling to the camera's size. Each step reads one texture and gives another.
class PostSteps {
 public:
  /// One of the drawings whose mean is the picture.
  struct Part {
    int index = 0;
    int count = 1;
  };

  static Shader tone_shader();
  static Shader edge_shader();
  static Shader resample_shader();

  /// `always` are the scene's flags.
  explicit PostSteps(ShaderFlags always) : tone_map_(tone_shader(), always) {}

  /// Starts to compile what a quality needs to draw at that scale.
  void expect(const QualitySettings& quality, double scale) const;
  /// Whether a linear frame's effects need its depth as a texture.
  [[nodiscard]] static bool reads_depth(const Frame& frame);
  /// `drawn` must have been resolved, like the next one's. Returns the mean of the parts so far.
  const RenderTarget& tone_map(const RenderTarget& drawn, const Frame& frame, Part part, gl::Device& device,
                               DrawStats& stats);
  /// Returns `mapped`, or the outcome.
  const RenderTarget& finish(const RenderTarget& mapped, glm::ivec2 shown_size, const Frame& frame, gl::Device& device,
                             DrawStats& stats);

 private:
  const gl::Program& resampler(const QualitySettings& quality, bool shrinks) const;  // NOLINT(modernize-use-nodiscard)

  AmbientOcclusion occlusion_;
  Glow glow_;
  Variants tone_map_;
  Variants edge_filter_{edge_shader(), 0};
  Variants resample_{resample_shader(), 0};
  RenderTarget mapped_;
  RenderTarget filtered_;
  RenderTarget resampled_;
  gl::VertexArray no_attributes_;
};

}  // namespace overland
