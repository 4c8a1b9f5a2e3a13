#include "engine/stream/motion.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

namespace overland {
namespace {

constexpr double kSecondsAhead = 0.1;
constexpr double kLeastFramesAhead = 3;
constexpr double kMostFramesAhead = 24;
/// Less than a picture is wide, or what lies between the two views would be missed.
constexpr double kMostDegreesAhead = 40;

constexpr double kWobbleKept = 0.93;  ///< from one frame to the next

/// The shorter of two steps; none if they part ways.
template <typename Vector>
Vector agreed(Vector a, Vector b) {
  if (glm::dot(a, b) <= 0) return Vector(0);
  return glm::dot(a, a) < glm::dot(b, b) ? a : b;
}

}  // namespace

void Motion::follow(const Camera& camera, double seconds) {
  const Camera before = last_.value_or(camera);
  last_ = camera;
  const glm::dvec3 step = camera.pose.position - before.pose.position;
  const glm::dvec2 turn(std::remainder(camera.pose.heading - before.pose.heading, 360),
                        camera.pose.pitch - before.pose.pitch);
  // A jump is no wobble, and neither is setting off.
  const glm::dvec3 wobble = glm::min(glm::abs(step - last_step_), glm::length(agreed(step, last_step_)) / 2);
  const glm::dvec2 swing = glm::abs(turn - last_turn_);
  wobble_ = glm::max(wobble, kWobbleKept * wobble_);
  swing_ = std::max(std::min(swing.x + swing.y, 1.0), kWobbleKept * swing_);
  step_ = agreed(step, std::exchange(last_step_, step));
  turn_ = agreed(turn, std::exchange(last_turn_, turn));
  frames_ahead_ = std::clamp(kSecondsAhead / std::max(seconds, 1e-6), kLeastFramesAhead, kMostFramesAhead);
  is_resting_ = step == glm::dvec3(0) && camera.pixel_size(1) == before.pixel_size(1) &&
                camera.exaggeration == before.exaggeration;
}

void Motion::stop_at(const Camera& camera) {
  *this = {};
  last_ = camera;
}

glm::dvec3 Motion::way(double frames) const {
  // A chord turns half as far as its arc. Headings run clockwise.
  const double angle = glm::radians(std::clamp(turn_.x * frames, -kMostDegreesAhead, kMostDegreesAhead)) / 2;
  return glm::dvec3(glm::dvec2(step_) * std::cos(angle) + glm::dvec2(step_.y, -step_.x) * std::sin(angle), step_.z) *
         frames;
}

Outlook Motion::outlook(const Camera& camera, int frames) const {
  // How far even a steady camera may stray from its course.
  constexpr double kStraySteps = 0.05;
  constexpr double kStrayDegrees = 0.02;
  constexpr double kMostDegrees = 3;
  constexpr double kWidestFov = 120;
  const double half_way = (frames - 1) / 2.0;
  const double turn = (std::abs(turn_.x) + std::abs(turn_.y)) * half_way + swing_ * (frames - 1) + kStrayDegrees;
  const bool stands = step_ == glm::dvec3(0) && turn_ == glm::dvec2(0);
  if (frames <= 1 || stands || turn > kMostDegrees || camera.orthographic_height || camera.fov > kWidestFov)
    return {camera};
  return {after(camera, half_way),
          glm::abs(step_) * half_way + wobble_ * (frames - 1.0) + kStraySteps * glm::length(step_), turn, frames};
}

Outlook Motion::ahead_of(Outlook outlook, int plan_frames) const {
  outlook.camera = after(outlook.camera, frames_ahead_ + (plan_frames - 1));
  return outlook;
}

Camera Motion::after(Camera camera, double frames) const {
  const glm::dvec2 turn = glm::clamp(turn_ * frames, -kMostDegreesAhead, kMostDegreesAhead);
  camera.pose.position += step_ * frames;
  camera.pose.heading += turn.x;
  camera.pose.pitch += turn.y;
  return camera;
}

}  // namespace overland
