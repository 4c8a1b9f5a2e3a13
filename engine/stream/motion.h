#pragma once

#include "engine/stream/outlook.h"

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
  /// Whether it did not turn either.
  [[nodiscard]] bool is_standing() const { return is_resting_ && last_turn_ == glm::dvec2(0); }
  /// How far the eye goes in a frame.
  [[nodiscard]] glm::dvec3 step() const { return step_; }
  /// How far it goes in so many frames, if its way bends as its heading does.
  [[nodiscard]] glm::dvec3 way(double frames) const;
  /// For `frames` that start with `camera`. It is exact where the camera stands still, or turns quickly.
  [[nodiscard]] Outlook outlook(const Camera& camera, int frames) const;
  /// `outlook` as it will be by the time that a chunk asked for now, and then its children, can have come. Plans last
  /// `plan_frames`.
  [[nodiscard]] Outlook ahead_of(Outlook outlook, int plan_frames) const;

 private:
  [[nodiscard]] Camera after(Camera camera, double frames) const;

  std::optional<Camera> last_;
  glm::dvec3 last_step_{0};
  glm::dvec2 last_turn_{0};
  glm::dvec3 step_{0};
  glm::dvec2 turn_{0};    ///< heading and pitch
  glm::dvec3 wobble_{0};  ///< the most by which recent steps have differed
  double swing_ = 0;      ///< the same for turns
  double frames_ahead_ = 0;
  bool is_resting_ = true;
};

}  // namespace overland
