#include "engine/render/frame/auto_quality.h"

#include <algorithm>

namespace overland {
namespace {

// Shares of a frame's period. The rest is for the panels and the desktop, and the gaps keep the choice from hunting.
constexpr double kTooSlow = 0.92;
constexpr double kAimDown = 0.8;
constexpr double kAimUp = 0.72;

/// A display of over 60 Hz is worth the first few steps, and no more.
constexpr double kLeastCostForFastDisplays = 0.7;
constexpr double kUsualPeriodMs = 1000.0 / 60;

constexpr int kLateAnswers = 2;
constexpr double kLeastPatienceSeconds = 2;
constexpr double kMostPatienceSeconds = 120;
/// A step up that lasts this long was right.
constexpr double kProvenSeconds = 20;

/// Part of a frame does not shrink with the picture.
constexpr AutoQuality::Step step_of(Quality quality, double scale) {
  return {quality, scale, (quality == Quality::kMedium ? 0.5 : 1) * (0.1 + 0.9 * scale * scale)};
}

constexpr std::array kGpuLadder{step_of(Quality::kFull, 1),      step_of(Quality::kFull, 0.87),
                                step_of(Quality::kFull, 0.75),   step_of(Quality::kMedium, 0.87),
                                step_of(Quality::kMedium, 0.75), step_of(Quality::kMedium, 0.62),
                                step_of(Quality::kMedium, 0.5),  step_of(Quality::kMedium, 0.4),
                                step_of(Quality::kMedium, 0.33), step_of(Quality::kMedium, 0.25)};
constexpr std::array kSoftwareLadder{step_of(Quality::kFast, 1),    step_of(Quality::kFast, 0.75),
                                     step_of(Quality::kFast, 0.62), step_of(Quality::kFast, 0.5),
                                     step_of(Quality::kFast, 0.4),  step_of(Quality::kFast, 0.33)};

}  // namespace

std::span<const AutoQuality::Step> AutoQuality::ladder_for(bool is_software) {
  return is_software ? std::span<const Step>(kSoftwareLadder) : kGpuLadder;
}

void AutoQuality::measure(double ms, double period_ms, double seconds) {
  if ((seconds_here_ += seconds) > kProvenSeconds && came_up_) patience_ = 0;
  if (measured_++ < 0) return;
  std::shift_left(recent_ms_.begin(), recent_ms_.end(), 1);
  recent_ms_.back() = ms;
  if (measured_ < static_cast<int>(kWindow)) return;
  measured_ = kWindow;
  // The median, so that the few slow frames after a jump change nothing.
  std::array<double, kWindow> sorted = recent_ms_;
  std::sort(sorted.begin(), sorted.end());
  const auto share_at = [&](size_t index) {
    const double allowed_ms =
        ladder_[index].cost > kLeastCostForFastDisplays ? period_ms : std::max(period_ms, kUsualPeriodMs);
    return sorted[kWindow / 2] / allowed_ms * ladder_[index].cost / step().cost;
  };
  if (share_at(index_) > kTooSlow && index_ + 1 < ladder_.size()) {
    if (came_up_ && seconds_here_ < kProvenSeconds)
      patience_ = std::min(4 * (patience_ + kLeastPatienceSeconds), kMostPatienceSeconds);
    size_t lower = index_ + 1;
    while (lower + 1 < ladder_.size() && share_at(lower) > kAimDown) ++lower;
    return go_to(lower);
  }
  spare_seconds_ = index_ > 0 && share_at(index_ - 1) <= kAimUp ? spare_seconds_ + seconds : 0;
  if (spare_seconds_ > kLeastPatienceSeconds + patience_) go_to(index_ - 1);
}

void AutoQuality::go_to(size_t index) {
  came_up_ = index < index_;
  index_ = index;
  measured_ = -kLateAnswers;
  seconds_here_ = spare_seconds_ = 0;
}

}  // namespace overland
