#include "engine/stream/camera.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/stream/bent_box.h"

namespace overland {

glm::dvec3 Camera::forward() const {
  const double heading = glm::radians(pose.heading);
  const double pitch = glm::radians(pose.pitch);
  return {std::sin(heading) * std::cos(pitch), std::cos(heading) * std::cos(pitch), std::sin(pitch)};
}

glm::dvec3 Camera::right() const {
  const double heading = glm::radians(pose.heading);
  const glm::dvec3 level(std::cos(heading), -std::sin(heading), 0);
  if (roll == 0) return level;
  return level * std::cos(glm::radians(roll)) - glm::cross(level, forward()) * std::sin(glm::radians(roll));
}

glm::dvec3 Camera::up() const { return glm::cross(right(), forward()); }

double Camera::distance_to(const Box& box) const { return glm::length(box.gap(pose.position) * stretch()); }

double Camera::pixel_size(double distance) const {
  return orthographic_height.value_or(2 * distance * std::tan(glm::radians(fov) / 2)) / size.y;
}

Ray Camera::ray_through(glm::dvec2 pixel) const {
  const glm::dvec2 from_centre = (pixel - glm::dvec2(size) / 2.0) * pixel_size(1);
  const glm::dvec3 aside = right() * from_centre.x - up() * from_centre.y;
  if (orthographic_height) return {pose.position + aside / stretch(), glm::normalize(forward() / stretch())};
  return {pose.position, glm::normalize((forward() + aside) / stretch())};
}

std::optional<glm::dvec2> Camera::project(glm::dvec3 point) const {
  glm::dvec3 offset = (point - pose.position) * stretch();
  offset.z -= bend * (offset.x * offset.x + offset.y * offset.y);
  const double depth = glm::dot(offset, forward());
  if (depth <= 0) return std::nullopt;
  return glm::dvec2(size) / 2.0 + glm::dvec2(glm::dot(offset, right()), -glm::dot(offset, up())) / pixel_size(depth);
}

Frustum::Frustum(const Camera& camera) : eye_(camera.pose.position), bend_(camera.bend / camera.exaggeration) {
  const glm::dvec2 size = camera.size;
  const std::array<glm::dvec2, 4> edge_middles{
      {{0, size.y / 2}, {size.x / 2, size.y}, {size.x, size.y / 2}, {size.x / 2, 0}}};
  const std::array<glm::dvec3, 4> edge_directions{camera.up(), -camera.right(), -camera.up(), camera.right()};
  for (size_t i = 0; i < planes_.size(); ++i) {
    const Ray ray = camera.ray_through(edge_middles.at(i));
    const glm::dvec3 inward = glm::cross(ray.direction, edge_directions.at(i) / camera.stretch());
    planes_.at(i) = {inward, -glm::dot(inward, ray.origin)};
  }
}

bool Frustum::touches(const Box& box) const {
  glm::dvec3 centre = box.centre();
  glm::dvec3 half = box.max - centre;
  if (bend_ > 0) bend_box(glm::dvec2(centre) - eye_, bend_, centre.z, half);
  return std::all_of(planes_.begin(), planes_.end(), [&](const glm::dvec4& plane) {
    const glm::dvec3 inward = plane;
    return glm::dot(inward, centre) + glm::dot(glm::abs(inward), half) + plane.w >= 0;
  });
}

}  // namespace overland
