#include "engine/stream/motion.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <glm/geometric.hpp>

namespace overland {
namespace {

constexpr double kSecondsAhead = 0.1;
constexpr double kLeastFramesAhead = 3;
constexpr double kMostFramesAhead = 24;
/// Less than a picture is wide, or what lies between the two views would be missed.
constexpr double kMostDegreesAhead = 40;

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

Camera Motion::ahead_of(Camera camera) const {
  const glm::dvec2 turn = glm::clamp(turn_ * frames_ahead_, -kMostDegreesAhead, kMostDegreesAhead);
  camera.pose.position += step_ * frames_ahead_;
  camera.pose.heading += turn.x;
  camera.pose.pitch += turn.y;
  return camera;
}

}  // namespace overland
