#pragma once

#include "engine/stream/camera.h"

namespace overland {

/// Guesses from a camera's last frames where it is going, so that workers can have things ready. Only what two steps
/// in a row agree on counts, so a jump is not taken for speed.
class Motion {
 public:
  /// Once a frame.
  void follow(const Camera& camera, double seconds);
  /// As if `camera` had never moved.
  void stop_at(const Camera& camera);

  /// Whether the eye stayed where it was in the last frame, and its pixels kept their size.
  [[nodiscard]] bool is_resting() const { return is_resting_; }
  /// How far the eye goes in a frame.
  [[nodiscard]] glm::dvec3 step() const { return step_; }
  /// `camera` as it will be by the time that a chunk asked for now, and then its children, can have come.
  [[nodiscard]] Camera ahead_of(Camera camera) const;

 private:
  std::optional<Camera> last_;
  glm::dvec3 last_step_{0};
  glm::dvec2 last_turn_{0};
  glm::dvec3 step_{0};
  glm::dvec2 turn_{0};  ///< heading and pitch
  double frames_ahead_ = 0;
  bool is_resting_ = true;
};

}  // namespace overland
