#pragma once

#include <array>
#include <span>

#include "engine/render/quality.h"

namespace overland {

/// Dynamic resolution: chooses, from measured frames, a step on a ladder of qualities and scales. It steps down at
/// once and as far as is needed. It steps up one at a time, and waits longer after each try that had to be taken back.
class AutoQuality {
 public:
  struct Step {
    Quality quality;
    double scale;
    double cost;  ///< of a frame, beside the first step's; a guess, which only has to be near
  };

  /// Best first. The qualities of one ladder differ only in settings that are live.
  static std::span<const Step> ladder_for(bool is_software);

  explicit AutoQuality(std::span<const Step> ladder) : ladder_(ladder) {}

  /// A frame that was drawn at the present step took `ms`, of the `period_ms` that it may. `seconds` have passed in
  /// drawing since the last call.
  void measure(double ms, double period_ms, double seconds);
  [[nodiscard]] const Step& step() const { return ladder_[index_]; }

 private:
  static constexpr size_t kWindow = 7;

  void go_to(size_t index);

  std::span<const Step> ladder_;
  size_t index_ = 0;
  std::array<double, kWindow> recent_ms_{};
  int measured_ = 0;  ///< at this step; it starts below 0, since answers come late
  double seconds_here_ = 0;
  double spare_seconds_ = 0;  ///< for which the step above would have fitted
  double patience_ = 0;       ///< that are needed beyond the least
  bool came_up_ = false;
};

}  // namespace overland
