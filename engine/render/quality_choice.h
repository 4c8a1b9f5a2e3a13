#pragma once

#include <optional>

#include "engine/render/frame/auto_quality.h"
#include "engine/render/scene_settings.h"

namespace overland {

/// Which quality and scale a scene's next frame has. Without `Quality::kAuto` they are those of its settings.
class QualityChoice {
 public:
  /// Without a timer on the GPU, as in a browser, it goes by whether frames keep the display's pace.
  explicit QualityChoice(bool is_software, bool has_timer = true)
      : is_software_(is_software), has_timer_(has_timer), automatic_(AutoQuality::ladder_for(is_software)) {}

  /// Before a frame in flight, `seconds` after the last. `gpu_ms` is a timer's new answer, if it has one.
  void start_frame(const SceneSettings& settings, const Camera& camera, double seconds, std::optional<double> gpu_ms);
  /// Before a frame that may take its time.
  void start_still() { is_sharp_ = true; }

  /// Whether this frame's passes are to be timed.
  [[nodiscard]] bool wants_timer(const SceneSettings& settings) const;
  [[nodiscard]] AutoQuality::Step step(const SceneSettings& settings) const;
  /// All that `step` may come to give.
  [[nodiscard]] std::span<const AutoQuality::Step> ladder(const SceneSettings& settings) const;
  /// Whether it stays as it is while the camera does.
  [[nodiscard]] bool is_settled(const SceneSettings& settings) const;

 private:
  bool is_software_;
  bool has_timer_;
  AutoQuality automatic_;
  bool is_sharp_ = true;  ///< the ladder's first step is taken, whatever it costs
  std::optional<Camera> last_camera_;
  double rested_seconds_ = 0;
  double unmeasured_seconds_ = 0;
  unsigned frames_ = 0;
};

}  // namespace overland
