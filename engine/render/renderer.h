#pragma once

#include <set>

#include "engine/render/frame/shadow_maps.h"
#include "engine/render/gl/gpu_timer.h"
#include "engine/render/gl/render_target.h"
#include "engine/render/light/weather_noise.h"
#include "engine/render/passes.h"
#include "engine/render/post/post_steps.h"
#include "engine/render/scene_settings.h"

namespace overland {

class Streamer;

/// A forward renderer: it describes a `Frame`, and runs the passes over it stage by stage. It draws what the streamer
/// has chosen, and knows no pass by name. Make it and use it during a `Device::Turn`.
class Renderer {
 public:
  struct Request {
    const Camera& camera;  ///< at the size that is drawn
    glm::ivec2 shown_size;
    const SceneSettings& settings;
    const Streamer& streamer;
    const Daylight& light;  ///< under the clouds
    const Conditions& conditions;
    View view;
    bool is_timed;
    bool is_still;     ///< it may wait for what is missing
    float fade_share;  ///< of a cross-fade, that has passed since the last frame
  };

  /// All four must outlive it. `quality` may change between frames in the fields that are live.
  Renderer(const Source& source, const GroundArt& art, ChunkStore& store, const QualitySettings& quality);

  void draw(const Request& request, gl::Device& device);

  /// Has the next frame's programs made ready for that quality and scale too.
  void expect(const QualitySettings& quality, double scale);
  [[nodiscard]] bool is_settled() const;
  [[nodiscard]] const RenderTarget& target() const { return target_; }
  /// These are of the last frame.
  [[nodiscard]] const RenderTarget& shown() const { return *shown_; }
  [[nodiscard]] const glm::ivec2& shown_size() const { return shown_size_; }
  [[nodiscard]] const DepthRange& depth() const { return depth_; }
  [[nodiscard]] DrawStats& stats() { return stats_; }
  [[nodiscard]] GpuTimer& timer() { return timer_; }

 private:
  [[nodiscard]] Frame describe(const Request& request, const Culler& culler, const FrameUniforms& uniforms) const;
  void plan(const Request& request, const FrameUniforms& uniforms);
  void rehearse(gl::Device& device);
  [[nodiscard]] FrameUniforms light_frame(const Request& request);
  /// Adds to the frame's uniforms where the maps lie.
  void draw_shadows(Frame& frame, gl::Device& device);
  void draw_view(Frame& frame, bool is_stitched, gl::Device& device);
  /// Binds what has been drawn so far, if a pass would read it. See `Frame::picture`.
  const RenderTarget* show_picture(const Frame& frame);
  [[nodiscard]] bool draws_linear(const Request& request) const;
  void draw_stage(Stage stage, const Frame& frame, gl::Device& device);
  /// Sends what has been staged, too.
  void bind(const FrameUniforms& uniforms) const;

  const World& world_;
  ChunkStore& store_;
  const QualitySettings& quality_;
  RenderTarget target_;
  PostSteps post_;
  const RenderTarget* shown_ = &target_;
  glm::ivec2 shown_size_{0};
  std::set<std::pair<int, bool>>
      target_kinds_;  ///< that programs are made ready for: the samples, and whether it is float
  std::vector<ProgramUse> uses_;
  size_t rehearsed_ = 0;  ///< of those
  uint64_t plan_number_ = 0;
  uint64_t casters_ = 0;   ///< a digest of the plan's, for the shadow maps
  double planned_at_ = 0;  ///< by the streamer's clock
  HorizonCuller horizon_;
  CrossFade fade_;
  SkyTable sky_table_;
  WeatherNoise noise_;
  ShadowMaps shadows_;
  std::vector<std::unique_ptr<Pass>> passes_;
  GpuTimer timer_;
  DepthRange depth_;
  DrawStats stats_;
};

}  // namespace overland
