#include "engine/stream/outlook.h"

#include <cmath>

#include <glm/exponential.hpp>
#include <glm/trigonometric.hpp>

namespace overland {

bool Outlook::covers(const Camera& other) const {
  Camera moved = camera;
  moved.pose = other.pose;
  moved.roll = other.roll;
  const Pose& pose = camera.pose;
  return moved == other && glm::all(glm::lessThanEqual(glm::abs(other.pose.position - pose.position), reach)) &&
         std::abs(std::remainder(other.pose.heading - pose.heading, 360)) + std::abs(other.pose.pitch - pose.pitch) +
                 std::abs(other.roll - camera.roll) <=
             turn;
}

Camera Outlook::widened() const {
  if (turn == 0 && camera.roll == 0) return camera;
  constexpr int kRows = 1 << 16;  // so that the width's rounding adds next to nothing
  const glm::dvec2 rolled = glm::dvec2(camera.size) * camera.pixel_size(1) / 2.0;
  const double roll = glm::radians(camera.roll);
  const glm::dvec2 half = rolled * std::abs(std::cos(roll)) + glm::dvec2(rolled.y, rolled.x) * std::abs(std::sin(roll));
  // Swinging a side of the frustum outwards gains less at its corners than in its middle.
  const glm::dvec2 swing = 1.1 * glm::radians(turn) * glm::sqrt(1.0 + glm::dvec2(half.y * half.y, half.x * half.x));
  const glm::dvec2 angles = glm::min(glm::atan(half) + swing, glm::radians(89.0));
  Camera wide = camera;
  wide.roll = 0;
  if (wide.orthographic_height) wide.orthographic_height = 2 * half.y;
  wide.fov = 2 * glm::degrees(angles.y);
  wide.size = {static_cast<int>(std::ceil(
                   kRows * (wide.orthographic_height ? half.x / half.y : std::tan(angles.x) / std::tan(angles.y)))),
               kRows};
  return wide;
}

}  // namespace overland
