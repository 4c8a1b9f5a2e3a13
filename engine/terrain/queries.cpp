#include "engine/terrain/queries.h"

#include <cmath>
#include <limits>

#include <glm/geometric.hpp>

namespace overland {
namespace {

/// Lets a position typed in decimals land on the edge that it means.
constexpr double kEdgeSlackCells = 1e-6;

bool has_cell(const Source& source, glm::ivec2 cell) {
  const glm::ivec2 last = source.world().layout.cells - 1;
  return glm::clamp(cell, glm::ivec2(0), last) == cell && source.has_ground({cell, cell + 1});
}

/// The cell with ground that holds `at`. On an edge the cells on either side do.
std::optional<glm::ivec2> cell_under(const Source& source, glm::dvec2 at) {
  if (!Rect{glm::dvec2(-1), glm::dvec2(source.world().layout.cells + 1)}.contains(at)) return std::nullopt;
  for (const double dy : {kEdgeSlackCells, -kEdgeSlackCells}) {
    for (const double dx : {kEdgeSlackCells, -kEdgeSlackCells}) {
      const glm::ivec2 cell = glm::floor(at + glm::dvec2(dx, dy));
      if (has_cell(source, cell)) return cell;
    }
  }
  return std::nullopt;
}

/// Narrows `near`..`far` to where the ray is inside `box`.
void clip(const Ray& ray, const Box& box, double& near, double& far) {
  for (int axis = 0; axis < 3; ++axis) {
    if (ray.direction[axis] == 0) {
      if (box.gap(ray.origin)[axis] > 0) far = -1;
      continue;
    }
    const double a = (box.min[axis] - ray.origin[axis]) / ray.direction[axis];
    const double b = (box.max[axis] - ray.origin[axis]) / ray.direction[axis];
    near = std::max(near, std::min(a, b));
    far = std::min(far, std::max(a, b));
  }
}

}  // namespace

std::optional<double> height_at(const Source& source, glm::dvec2 position) {
  const glm::dvec2 at = source.world().layout.to_grid(position);
  const std::optional<glm::ivec2> cell = cell_under(source, at);
  if (!cell) return std::nullopt;
  Grid<float> corners(2, 2);
  source.sample_patch({*cell, 1, {2, 2}}, corners);
  if (std::isnan(corners(0, 0) + corners(1, 0) + corners(0, 1) + corners(1, 1))) return std::nullopt;
  glm::dvec2 t = glm::clamp(at - glm::dvec2(*cell), 0.0, 1.0);
  // Mirror odd cells, so that the diagonal always runs from (0, 0) to (1, 1).
  const int flip = (cell->x + cell->y) & 1;
  if (flip != 0) t.x = 1 - t.x;
  const double start = corners(flip, 0);
  const double end = corners(1 - flip, 1);
  const double apex = t.x > t.y ? corners(1 - flip, 0) : corners(flip, 1);
  return start + std::max(t.x, t.y) * (apex - start) + std::min(t.x, t.y) * (end - apex);
}

Record probe(const Source& source, glm::dvec2 position) {
  const std::optional<bool> has_data = source.has_data_at(position);
  const std::optional<double> height = has_data.value_or(true) ? height_at(source, position) : std::nullopt;
  return {{"x", position.x},
          {"y", position.y},
          {"height", height},
          {"cell", has_data.value_or(height.has_value()) ? Value(source.cell_at(position)) : Value()}};
}

std::optional<glm::dvec3> cast_ray(const Source& source, const Ray& ray) {
  constexpr double kStepPerDistance = 0.002;
  constexpr int kRefinements = 40;
  constexpr double kSteepestGround = 2.5;  // steps shorten near the ground, so that no crest is stepped over
  const double spacing = source.world().layout.spacing;
  Box box = source.world().bounds();
  box.min.z -= spacing;
  box.max.z += spacing;
  double near = 0;
  double far = std::numeric_limits<double>::max();
  clip(ray, box, near, far);
  // How far the ray is above the ground; nothing where there is none.
  const auto clearance = [&](double distance) -> std::optional<double> {
    const std::optional<double> ground = height_at(source, ray.at(distance));
    return ground ? std::optional(ray.at(distance).z - *ground) : std::nullopt;
  };
  for (std::optional<double> above = clearance(near); near < far;) {
    const double longest = std::max(spacing / 2, near * kStepPerDistance);
    double next =
        std::min(near + (above ? std::clamp(std::abs(*above) / kSteepestGround, spacing / 2, longest) : longest), far);
    const bool was_buried = above.value_or(1) <= 0;
    above = clearance(next);
    const double reached = next;
    if (!was_buried && above.value_or(1) <= 0) {
      for (int i = 0; i < kRefinements; ++i) {
        const double middle = (near + next) / 2;
        (clearance(middle).value_or(1) <= 0 ? next : near) = middle;
      }
      // Otherwise it came in from the side, under the ground's edge.
      if (clearance(next).value_or(0) > -spacing / 16) return ray.at(next);
    }
    near = reached;
  }
  return std::nullopt;
}

}  // namespace overland
