#pragma once

#include "engine/render/frame/shadow_maps.h"
#include "engine/render/gl/gpu_timer.h"
#include "engine/render/gl/render_target.h"
#include "engine/render/light/weather_noise.h"
#include "engine/render/passes.h"
#include "engine/render/scene_settings.h"

namespace overland {

class Streamer;

/// A forward renderer: it describes a `Frame`, and runs the passes over it stage by stage. It draws what the streamer
/// has chosen, and knows no pass by name. Make it and use it during a `Device::Turn`.
class Renderer {
 public:
  struct Request {
    const Camera& camera;
    const SceneSettings& settings;
    const Streamer& streamer;
    const Daylight& light;
    View view;
    bool is_still;     ///< it may wait for what is missing
    float fade_share;  ///< of a cross-fade, that has passed since the last frame
  };

  /// All three must outlive it. `quality` may change between frames in the fields that are live.
  Renderer(const Source& source, ChunkStore& store, const QualitySettings& quality);

  void draw(const Request& request, gl::Device& device);

  [[nodiscard]] bool is_settled() const;
  [[nodiscard]] const RenderTarget& target() const { return target_; }
  /// These two are of the last frame.
  [[nodiscard]] const DepthRange& depth() const { return depth_; }
  [[nodiscard]] DrawStats& stats() { return stats_; }
  [[nodiscard]] GpuTimer& timer() { return timer_; }

 private:
  void update_horizon(const Request& request);
  [[nodiscard]] FrameUniforms light_frame(const Request& request);
  /// Adds to the frame's uniforms where the maps lie.
  void draw_shadows(Frame& frame, gl::Device& device);
  void draw_stage(Stage stage, const Frame& frame, gl::Device& device);
  void bind(const FrameUniforms& uniforms) const;

  const World& world_;
  ChunkStore& store_;
  const QualitySettings& quality_;
  RenderTarget target_;
  gl::Buffer uniform_buffer_;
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
