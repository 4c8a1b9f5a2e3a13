#pragma once

#include <set>
#include <vector>

#include "engine/render/scene.h"
#include "engine/tools/map/labels.h"

namespace overland::app {

/// Place names, without those that a wall or hill hides. The GPU says which, a frame or two later.
class SeenLabels {
 public:
  explicit SeenLabels(const Source& source) : labeller_(source) {}

  /// After the scene has drawn another picture.
  void invalidate() { is_stale_ = true; }
  /// `camera` drew the scene's last frame. If it `waits`, `shown` is right at once.
  void update(Scene& scene, const Camera& camera, const Labeller::Measure& measure, bool waits);

  [[nodiscard]] const std::vector<Label>& shown() const { return shown_; }
  [[nodiscard]] bool is_waiting() const { return is_stale_ || !asked_.empty(); }

 private:
  void take_answers(Scene& scene, bool waits);

  Labeller labeller_;
  std::vector<Label> placed_;
  std::vector<Label> shown_;
  std::vector<const Place*> asked_;
  std::set<const Place*> seen_;
  bool is_stale_ = true;
};

}  // namespace overland::app
