#include "engine/stream/mesh_aim.h"

#include <cmath>

#include <glm/geometric.hpp>

#include "engine/stream/apparent_size.h"

namespace overland {
namespace {

/// A new mesh is asked for this many plans before the old one would be too coarse.
constexpr double kPlansToMesh = 2;
/// The ball's radius in steps of the eye, however near the chunk is.
constexpr double kLeastSlackSteps = 1.5;
/// A mesh whose errors are all below this share of a new one's has too many triangles.
constexpr double kThrift = 0.8;

/// The largest of `a`'s errors over `b`'s, on the chunk's corners and where it is nearest to `b`'s eye.
double largest_ratio(const Tolerance& a, const Tolerance& b, const Box& bounds) {
  constexpr double kTiny = 1e-9;
  const Rect area = bounds.footprint();
  double largest = 0;
  for (const glm::dvec2 at : {glm::clamp(glm::dvec2(b.eye), area.min, area.max),
                              area.min,
                              area.max,
                              {area.min.x, area.max.y},
                              {area.max.x, area.min.y}})
    largest = std::max(largest, a.at(bounds, at) / std::max(b.at(bounds, at), kTiny));
  return largest;
}

bool serves(const Tolerance& mesh, const Tolerance& wanted, const Box& bounds) {
  return (mesh.holds(wanted.eye) && mesh.per_distance <= wanted.per_distance && mesh.fixed <= wanted.fixed) ||
         largest_ratio(mesh, wanted, bounds) <= 1;
}

}  // namespace

MeshAim::MeshAim(const Layout& layout, const Camera& camera, const Motion& motion, const StreamSettings& settings,
                 int plan_frames)
    : is_resting_(motion.is_resting()),
      error_per_texel_(settings.error_pixels / camera.exaggeration / settings.texel_pixels),
      exaggeration_(camera.exaggeration),
      slack_share_(settings.mesh_slack),
      plan_frames_(plan_frames),
      layout_(layout),
      cluster_triangles_(settings.cluster_triangles) {
  const double error = settings.error_pixels / camera.exaggeration * camera.pixel_size(1);
  if (camera.orthographic_height) {
    fixed_ = error;
    return;
  }
  per_distance_ = error;
  eye_ = camera.pose.position;
  step_ = motion.step();
  step_length_ = glm::length(step_);
  way_ = motion.way(settings.mesh_frames);
}

Tolerance MeshAim::exactly_for(const ChunkOutline& chunk, glm::dvec3 eye) const {
  if (chunk.key.level == 0) return {eye, fixed_, per_distance_};
  // Its children take over before the error allowed gets as small as either of these.
  const double by_texels = error_per_texel_ * apparent_texel(layout_, chunk, 0, exaggeration_);
  return {eye, std::max({fixed_, by_texels, double{chunk.hidden_error}}), per_distance_};
}

Tolerance MeshAim::tolerance_for(const ChunkOutline& chunk) const {
  Tolerance tolerance = exactly_for(chunk, eye_);
  if (per_distance_ == 0) {
    if (!is_resting_) tolerance.fixed *= 1 - slack_share_;
    return tolerance;
  }
  const double width = layout_.spacing * layout_.span(chunk.key.level);
  tolerance.slack = slack_share_ * std::max(glm::length(chunk.bounds.gap(eye_)), width / 4);
  if (is_resting_) {
    // On a grid whose nearest point is never farther than the slack.
    tolerance.slack = std::exp2(std::floor(std::log2(tolerance.slack)));
    tolerance.eye = glm::round(eye_ / tolerance.slack) * tolerance.slack;
  } else if (step_length_ > 0) {
    // The eye enters the capsule in the next frame, and crosses all of it.
    tolerance.slack = std::max(tolerance.slack, std::min(kLeastSlackSteps * step_length_, width));
    tolerance.eye += step_ * (0.9 * tolerance.slack / step_length_ + 1);
    const double length = glm::length(way_);
    tolerance.sweep = way_ * (std::max(std::min(length, 2 * width) - 2 * tolerance.slack, 0.0) / length);
  }
  return tolerance;
}

MeshAim::Fit MeshAim::fit_of(const Tolerance& meshed_for, const ChunkOutline& chunk) const {
  Tolerance exact = exactly_for(chunk, eye_);
  if (!serves(meshed_for, exact, chunk.bounds)) return Fit::kTooCoarse;
  if (is_resting_) return meshed_for == tolerance_for(chunk) ? Fit::kGood : Fit::kPassable;
  exact.eye = eye_ + kPlansToMesh * plan_frames_ * step_;
  if (!serves(meshed_for, exact, chunk.bounds)) {
    exact.eye = eye_ + (plan_frames_ - 1.0) * step_;
    return plan_frames_ == 1 || serves(meshed_for, exact, chunk.bounds) ? Fit::kPassable : Fit::kShortLived;
  }
  if (per_distance_ > 0 && meshed_for.per_distance == per_distance_ && meshed_for.holds(eye_)) return Fit::kGood;
  return largest_ratio(meshed_for, tolerance_for(chunk), chunk.bounds) < kThrift ? Fit::kPassable : Fit::kGood;
}

bool MeshAim::is_far_from(const Tolerance& meshed_for, const ChunkOutline& chunk) const {
  constexpr double kMostErrorRatio = 3;
  Tolerance lenient = exactly_for(chunk, eye_);
  lenient.fixed = std::max(lenient.fixed, per_distance_ * 4 * layout_.spacing);
  return largest_ratio(meshed_for, lenient, chunk.bounds) > kMostErrorRatio;
}

}  // namespace overland
