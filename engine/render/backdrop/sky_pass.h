#pragma once

#include <optional>

#include "engine/render/draw_stats.h"
#include "engine/render/frame/frame_uniforms.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/render/gl/program.h"

namespace overland {

/// Fills what the ground left: the sky, and whatever lies around the world. Drawn last, so that it shades only that.
/// A coarse sky has no clouds, and finds colours at the vertices of a grid, except around the sun and on the sea.
class SkyPass {
 public:
  SkyPass(const World& world, const QualitySettings& quality);

  /// Before anything is drawn through the air.
  void bind_weather() const;
  [[nodiscard]] glm::vec2 clear_spot() const { return clear_spot_; }

  /// If all ground in view has been drawn, `skyline` is `HorizonCuller::lowest_skyline`, and the part of the picture
  /// that ground must cover is left out.
  void draw(const Camera& camera, const FrameUniforms& frame, const DepthRange& depth, std::optional<float> skyline,
            DrawStats& stats) const;

 private:
  struct Variant {
    explicit Variant(const std::vector<std::string>& defines);

    gl::Program program;
    gl::Uniform far_depth;
    gl::Uniform area;
    gl::Uniform cells;
  };

  [[nodiscard]] float highest_covered_row(const Camera& camera, float horizon) const;

  void draw_stars(const Camera& camera, const DepthRange& depth, DrawStats& stats) const;

  const World& world_;
  bool is_coarse_;
  Variant above_;
  Variant below_;
  std::optional<Variant> around_sun_;
  gl::Program stars_;
  gl::Texture weather_noise_;
  glm::vec2 clear_spot_{0};
  gl::VertexArray no_attributes_;
};

}  // namespace overland
