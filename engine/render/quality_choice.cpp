#include "engine/render/quality_choice.h"

#include <algorithm>
#include <utility>

namespace overland {
namespace {

constexpr double kMostSoftwareRate = 30;
constexpr double kMostUntimedRate = 60;
/// Shorter pauses come between two moves of a mouse.
constexpr double kRestSeconds = 0.25;
/// A longer gap between frames is a rest, and no frame's time.
constexpr double kLongestFrameSeconds = 1;
constexpr unsigned kFramesPerTimer = 3;

/// A GPU's frames wait for the display, so the time between two says little. One that is on time is taken to have room,
/// until a step up is late. A late one is taken to have only just missed.
double work_behind(double seconds, double period) {
  return seconds < 1.25 * period ? period / 3 : std::max(seconds - period, 0.95 * period);
}

}  // namespace

void QualityChoice::start_frame(const SceneSettings& settings, const Camera& camera, double seconds,
                                std::optional<double> gpu_ms) {
  if (settings.quality != Quality::kAuto) return;
  ++frames_;
  unmeasured_seconds_ += std::min(seconds, kLongestFrameSeconds);
  if (!is_software_) is_sharp_ = false;
  if (!is_software_ && has_timer_) {
    if (gpu_ms) automatic_.measure(*gpu_ms, 1000 / settings.display_rate, std::exchange(unmeasured_seconds_, 0));
    return;
  }
  // A software renderer shares the processor, so the time from one frame to the next is its measure, as it is without
  // a timer.
  const bool has_moved = std::exchange(last_camera_, camera).value_or(camera) != camera;
  if (has_moved && !is_sharp_ && rested_seconds_ == 0 && seconds < kLongestFrameSeconds) {
    const double period = 1 / std::min(settings.display_rate, is_software_ ? kMostSoftwareRate : kMostUntimedRate);
    automatic_.measure(1000 * (is_software_ ? seconds : work_behind(seconds, period)), 1000 * period, seconds);
  }
  rested_seconds_ = has_moved ? 0 : rested_seconds_ + seconds;
  is_sharp_ = is_software_ && !has_moved && (is_sharp_ || rested_seconds_ >= kRestSeconds);
}

bool QualityChoice::wants_timer(const SceneSettings& settings) const {
  return settings.quality == Quality::kAuto && !is_software_ && !is_sharp_ && frames_ % kFramesPerTimer == 0;
}

AutoQuality::Step QualityChoice::step(const SceneSettings& settings) const {
  if (settings.quality != Quality::kAuto)
    return {settings.quality.value_or(is_software_ ? Quality::kFast : Quality::kFull), settings.scale, 1};
  AutoQuality::Step chosen = is_sharp_ ? ladder(settings).front() : automatic_.step();
  chosen.scale *= settings.scale;
  return chosen;
}

std::span<const AutoQuality::Step> QualityChoice::ladder(const SceneSettings& settings) const {
  return settings.quality == Quality::kAuto ? AutoQuality::ladder_for(is_software_)
                                            : std::span<const AutoQuality::Step>();
}

bool QualityChoice::is_settled(const SceneSettings& settings) const {
  return settings.quality != Quality::kAuto || !is_software_ || is_sharp_;
}

}  // namespace overland
