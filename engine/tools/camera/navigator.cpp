#include "engine/tools/camera/navigator.h"

#include <cmath>
#include <numbers>
#include <utility>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/terrain/queries.h"
#include "engine/tools/camera/planet.h"

namespace overland {
namespace {

constexpr double kEyeMetres = 1.7;
constexpr double kLeastSpeedInEyeHeights = 6;
constexpr double kPaceInEyeHeights = 0.9;  ///< 1.5 m a second
constexpr double kSpeedPerClearance = 1.2;
constexpr double kRoamingInWorldSizes = 4;

double smoother_step(double t) { return t * t * t * (t * (t * 6 - 15) + 10); }
double wrapped_degrees(double degrees) { return degrees - 360 * std::floor(degrees / 360); }

}  // namespace

Navigator::Navigator(const Source& source, const Camera& camera)
    : source_(&source),
      camera_(camera),
      mode_(source.world().prefers_orbit ? Mode::kOrbit : Mode::kFly),
      obstacles_(source),
      leant_at_(camera.pose) {
  keep_in_bounds();
}

/// Made-up land is no ground, so beyond the edge the floor rises, to keep the eye above it.
double Navigator::floor_at(glm::dvec2 position) const {
  constexpr double kRiseOutside = 0.3;
  const World& world = source_->world();
  const Rect extent = world.layout.extent();
  const glm::dvec2 inside = world.goes_on_outside ? glm::clamp(position, extent.min, extent.max) : position;
  const double lowest = world.height_range().x;
  try {
    const double ground = height_at(*source_, inside).value_or(lowest);
    return std::min(ground + kRiseOutside * glm::distance(inside, position), std::max(ground, world.height_range().y));
  } catch (const InputError&) {
    return lowest;  // whoever draws the world reports that
  }
}

bool Navigator::has_ground_at(glm::dvec2 position) const {
  Warnings reported_by_whoever_draws;
  bool has_ground = false;
  warn_on_error(reported_by_whoever_draws, [&] { has_ground = height_at(*source_, position).has_value(); });
  return has_ground;
}

/// Along a spiral that ends up covering the world. `position` itself if it finds none.
glm::dvec2 Navigator::ground_near(glm::dvec2 position) const {
  constexpr int kTries = 2000;
  constexpr double kGoldenAngle = 2.399963;
  const Rect extent = source_->world().layout.extent();
  const glm::dvec2 start = glm::clamp(position, extent.min, extent.max);
  for (int i = 0; i < kTries; ++i) {
    const double radius = glm::length(extent.size()) * std::pow(static_cast<double>(i) / kTries, 2);
    const glm::dvec2 spot = start + glm::dvec2(std::cos(kGoldenAngle * i), std::sin(kGoldenAngle * i)) * radius;
    if (has_ground_at(spot)) return spot;
  }
  return start;
}

double Navigator::eye_height() const {
  return std::min(kEyeMetres / source_->world().metres_per_unit, source_->world().layout.spacing * 8);
}
double Navigator::clearance() const { return camera_.pose.position.z - floor_at(camera_.pose.position); }

double Navigator::speed() const {
  if (mode_ == Mode::kWalk) return throttle_ * kPaceInEyeHeights * eye_height();
  const double outside = glm::length(glm::dvec2(source_->world().bounds().gap(camera_.pose.position)));
  return throttle_ * (kLeastSpeedInEyeHeights * eye_height() + kSpeedPerClearance * std::max(clearance(), outside));
}

void Navigator::change_throttle(double factor) { throttle_ = std::clamp(throttle_ * factor, 1.0 / 16, 16.0); }

void Navigator::set_bending(bool bends) {
  if (std::exchange(bends_, bends) != bends) keep_in_bounds();
}

void Navigator::advance(glm::dvec3 wish, double seconds) {
  constexpr double kEasingSeconds = 0.3;
  constexpr double kAsGoodAsStill = 0.02;
  if (wish != glm::dvec3(0)) leave_map_view();
  const Camera level{camera_.pose};
  const glm::dvec3 ahead = mode_ == Mode::kFly ? level.forward() : glm::cross(glm::dvec3(0, 0, 1), level.right());
  const glm::dvec3 wanted = level.right() * wish.x + ahead * wish.y + glm::dvec3(0, 0, wish.z);
  drift_ = is_gliding() && !journey_ ? glm::mix(wanted, drift_, std::exp(-seconds / kEasingSeconds)) : glm::dvec3(0);
  if (wish == glm::dvec3(0) && glm::length(drift_) < kAsGoodAsStill) drift_ = {};
  if (const glm::dvec3 step = is_gliding() ? drift_ : wanted; step != glm::dvec3(0)) {
    move_to(camera_.pose.position + step / camera_.stretch() * (speed() * seconds));
  } else if (journey_) {
    travel(*journey_, seconds);
  } else {
    return;
  }
  keep_in_bounds();
}

/// All of it is by eye.
void Navigator::lean(double seconds) {
  constexpr double kSecondsOfTurn = 0.3;  // the bank, as the turn of so long a time
  constexpr double kSteepest = 13;
  constexpr double kEasingSeconds = 0.55;
  const Pose before = std::exchange(leant_at_, camera_.pose);
  if (seconds <= 0) return;
  double wanted = 0;
  if (is_gliding() && !journey_ && before.position != camera_.pose.position) {
    const double ahead = glm::dot(camera_.pose.position - before.position, camera_.forward());
    const double turn = std::remainder(camera_.pose.heading - before.heading, 360) / seconds;
    wanted = kSteepest * std::tanh(kSecondsOfTurn * turn / kSteepest) *
             std::clamp(4 * throttle_ * ahead / (speed() * seconds), 0.0, 1.0);
  }
  camera_.roll = glm::mix(wanted, camera_.roll, std::exp(-seconds / kEasingSeconds));
  if (std::abs(wanted) < 1e-3 && std::abs(camera_.roll) < 0.03) camera_.roll = 0;
}

void Navigator::set_mode(Mode mode) {
  leave_map_view();
  if (mode == Mode::kWalk && mode_ != Mode::kWalk) camera_.pose = footing_near(camera_.pose.position);
  mode_ = mode;
  keep_in_bounds();
}

void Navigator::rotate(glm::dvec2 degrees) {
  camera_.pose.heading = wrapped_degrees(camera_.pose.heading + degrees.x);
  camera_.pose.pitch = std::clamp(camera_.pose.pitch + degrees.y, -90.0, 90.0);
}

void Navigator::turn(glm::dvec2 degrees) {
  leave_map_view();
  mode_ == Mode::kOrbit ? orbit(degrees) : rotate(degrees);
}

void Navigator::orbit(glm::dvec2 degrees) {
  constexpr double kFlattestOrbit = -4;
  // Circling the same point twice must not drift, so the pivot is only looked for again after another kind of move.
  if (!pivot_ || pivot_->second != camera_.pose) pivot_.emplace(point_under(glm::dvec2(camera_.size) / 2.0), Pose{});
  const double distance = glm::length((camera_.pose.position - pivot_->first) * camera_.stretch());
  rotate({degrees.x, std::min(degrees.y, std::max(kFlattestOrbit - camera_.pose.pitch, 0.0))});
  camera_.pose.position = pivot_->first - camera_.forward() * distance / camera_.stretch();
  keep_in_bounds();
  pivot_->second = camera_.pose;
}

void Navigator::drag(glm::dvec3 grabbed, glm::dvec2 pixel) {
  constexpr double kFlattestRay = 0.03;
  journey_.reset();
  const Ray ray = ray_to_level(camera_, pixel, grabbed.z);
  const double distance = (grabbed.z - ray.origin.z) / ray.direction.z;
  if (std::abs(ray.direction.z) < kFlattestRay || distance <= 0) return;
  move_to(camera_.pose.position + grabbed - ray.at(distance));
  keep_in_bounds();
}

void Navigator::zoom(glm::dvec3 target, double factor) {
  journey_.reset();
  glm::dvec3& eye = camera_.pose.position;
  const double height = eye.z;
  move_to(glm::mix(target, eye, factor));
  if (camera_.orthographic_height) {
    *camera_.orthographic_height *= factor;
    eye.z = height;
  }
  keep_in_bounds();
}

void Navigator::take_over_from(const Navigator& other) {
  camera_ = other.camera_;
  mode_ = other.mode_;
  journey_ = other.journey_;
  throttle_ = other.throttle_;
  bends_ = other.bends_;
  keep_in_bounds();
}

void Navigator::fly_to(const Pose& pose, double slowdown) {
  leave_map_view();
  if (mode_ == Mode::kWalk) mode_ = Mode::kFly;
  const double stride = glm::distance(camera_.pose.position, pose.position) /
                        std::max(pose.position.z - floor_at(pose.position), eye_height());
  journey_ = {camera_.pose, pose, slowdown * std::min(0.6 + 0.35 * std::log2(1 + stride), 4.0)};
}

void Navigator::jump_to(const Pose& pose) {
  leave_map_view();
  if (mode_ == Mode::kWalk) mode_ = Mode::kFly;
  camera_.pose = pose;
  drift_ = {};
  keep_in_bounds();
}

Pose Navigator::footing_near(glm::dvec2 position) {
  constexpr double kOnTheGroundInEyeHeights = 3;
  // Someone who is already down in a town stays where they are.
  const bool is_there =
      position == glm::dvec2(camera_.pose.position) && clearance() < kOnTheGroundInEyeHeights * eye_height();
  const Pose wanted = (is_there ? std::nullopt : source_->street_near(position))
                          .value_or(Pose{{ground_near(position), 0}, camera_.pose.heading});
  const glm::dvec2 open = obstacles_.open_spot_near(wanted.position, !is_there);
  const glm::dvec2 spot = has_ground_at(open) ? open : glm::dvec2(wanted.position);
  return {{spot, floor_at(spot) + eye_height() / camera_.exaggeration}, wanted.heading, 0};
}

void Navigator::walk_at(glm::dvec2 position) {
  fly_to(footing_near(position));
  if (journey_) journey_->ends_on_foot = true;
}

void Navigator::move_to(glm::dvec3 position) {
  glm::dvec3& eye = camera_.pose.position;
  if (mode_ != Mode::kWalk) {
    eye = position;
    return;
  }
  // Where the ground ends, a walker slides along its edge.
  const glm::dvec2 to = obstacles_.walk(eye, position);
  for (const glm::dvec2 end : {to, {to.x, eye.y}, {eye.x, to.y}}) {
    if (!has_ground_at(end)) continue;
    eye = {end == to ? to : obstacles_.walk(eye, end), position.z};
    return;
  }
}

glm::dvec3 Navigator::point_under(glm::dvec2 pixel) const {
  constexpr double kFarthestInClearances = 8;
  const Ray ray = camera_.ray_through(pixel);
  if (const std::optional<glm::dvec3> ground = ground_under(*source_, camera_, pixel)) return *ground;
  return ray.at(std::max(clearance(), eye_height()) / std::max(-ray.direction.z, 1 / kFarthestInClearances));
}

/// Any move but sliding and zooming ends a journey, and swaps an orthographic map for the perspective most like it.
void Navigator::leave_map_view() {
  journey_.reset();
  if (!camera_.orthographic_height) return;
  camera_.pose.position.z =
      floor_at(camera_.pose.position) + *camera_.orthographic_height / 2 / std::tan(glm::radians(camera_.fov) / 2);
  camera_.orthographic_height.reset();
}

void Navigator::travel(Journey& journey, double seconds) {
  constexpr double kArcPerDistance = 0.25;
  const Pose& from = journey.from;
  const Pose& to = journey.to;
  journey.elapsed += seconds;
  if (journey.elapsed >= journey.seconds) {
    camera_.pose = to;
    if (journey.ends_on_foot) mode_ = Mode::kWalk;
    journey_.reset();
    return;
  }
  const double t = smoother_step(journey.elapsed / journey.seconds);
  const double rise = std::max(kArcPerDistance * glm::distance(glm::dvec2(from.position), glm::dvec2(to.position)) -
                                   std::abs(from.position.z - to.position.z),
                               0.0);
  camera_.pose.position =
      glm::mix(from.position, to.position, t) + glm::dvec3(0, 0, rise * std::sin(t * std::numbers::pi));
  camera_.pose.heading = wrapped_degrees(from.heading + t * (wrapped_degrees(to.heading - from.heading + 180) - 180));
  camera_.pose.pitch = glm::mix(from.pitch, to.pitch, t);
}

void Navigator::keep_in_bounds() {
  const Box bounds = source_->world().bounds();
  const glm::dvec3 size = bounds.max - bounds.min;
  const double roaming = kRoamingInWorldSizes * std::max({size.x, size.y, size.z});
  glm::dvec3& eye = camera_.pose.position;
  eye = glm::clamp(eye, bounds.min - roaming, bounds.max + roaming);
  if (mode_ == Mode::kWalk && !has_ground_at(eye)) eye = {ground_near(eye), eye.z};
  const double lowest = floor_at(eye) + eye_height() / camera_.exaggeration;
  eye.z = mode_ == Mode::kWalk ? lowest : std::max(eye.z, lowest);
  camera_.bend = bends_ ? bend_for(*source_, camera_) : 0;
}

}  // namespace overland
