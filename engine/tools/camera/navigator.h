#pragma once

#include "engine/stream/camera.h"
#include "engine/terrain/source.h"
#include "engine/tools/camera/obstacles.h"

namespace overland {

/// Moves a camera over a world, and never lets it under the ground, nor a walker off the world. It knows no window:
/// callers turn input into calls.
class Navigator {
 public:
  enum class Mode : uint8_t {
    kFly,
    kOrbit,  ///< like a map editor's: moves stay level, and turns circle the ground in the middle of the picture
    kWalk,   ///< the eye stays a person's height above the ground, and stops at walls
  };

  /// `source` must outlive it.
  Navigator(const Source& source, const Camera& camera);

  [[nodiscard]] const Camera& camera() const { return camera_; }
  void set_size(glm::ivec2 size) { camera_.size = size; }
  void set_fov(double degrees) { camera_.fov = degrees; }
  void set_exaggeration(double factor) { camera_.exaggeration = factor; }
  /// In flight it gathers and loses speed, and banks in turns. Otherwise it moves as an editor's camera does.
  void set_gliding(bool glides) { glides_ = glides; }
  /// Whether the camera bends the world from high up; see planet.h.
  void set_bending(bool bends);
  /// Multiplies the speed, within limits.
  void change_throttle(double factor);
  [[nodiscard]] double throttle() const { return throttle_; }
  [[nodiscard]] Mode mode() const { return mode_; }
  void set_mode(Mode mode);
  /// Above the ground or, where there is none, above the world's floor.
  [[nodiscard]] double clearance() const;
  /// World units a second. It follows the clearance, so that the ground seems to pass at the same pace.
  [[nodiscard]] double speed() const;
  [[nodiscard]] bool is_travelling() const { return journey_.has_value(); }
  /// Whether it would go on moving with no input.
  [[nodiscard]] bool is_coasting() const { return drift_ != glm::dvec3(0) || camera_.roll != 0; }

  /// `wish` is right, ahead and up, as multiples of the speed. Also carries on a journey.
  void advance(glm::dvec3 wish, double seconds);
  /// Once a frame, after all moves: banks by how fast they turned it.
  void lean(double seconds);
  /// By degrees right and up.
  void turn(glm::dvec2 degrees);
  /// Circles the ground in the middle of the picture, in any mode.
  void orbit(glm::dvec2 degrees);
  /// Slides sideways so that `grabbed` lies under `pixel`.
  void drag(glm::dvec3 grabbed, glm::dvec2 pixel);
  /// Multiplies the distance to `target` by `factor`.
  void zoom(glm::dvec3 target, double factor);
  /// Starts a smooth journey, which rises the higher the farther it goes.
  void fly_to(const Pose& pose, double slowdown = 1);
  void jump_to(const Pose& pose);
  /// Starts a journey that ends on foot: in the nearest street if `position` lies in a settlement, else in the open.
  void walk_at(glm::dvec2 position);
  /// Carries on as `other` was, over this one's ground.
  void take_over_from(const Navigator& other);

  /// The ground under a pixel; failing that, a point ahead to steer by.
  [[nodiscard]] glm::dvec3 point_under(glm::dvec2 pixel) const;

 private:
  struct Journey {
    Pose from;
    Pose to;
    double seconds = 1;
    double elapsed = 0;
    bool ends_on_foot = false;
  };

  [[nodiscard]] double floor_at(glm::dvec2 position) const;
  [[nodiscard]] bool has_ground_at(glm::dvec2 position) const;
  [[nodiscard]] glm::dvec2 ground_near(glm::dvec2 position) const;
  [[nodiscard]] bool is_gliding() const { return glides_ && mode_ == Mode::kFly; }
  [[nodiscard]] double eye_height() const;
  void rotate(glm::dvec2 degrees);
  [[nodiscard]] Pose footing_near(glm::dvec2 position);
  void leave_map_view();
  void move_to(glm::dvec3 position);
  void travel(Journey& journey, double seconds);
  void keep_in_bounds();

  const Source* source_;
  Camera camera_;
  Mode mode_;
  Obstacles obstacles_;
  bool glides_ = false;
  bool bends_ = false;
  double throttle_ = 1;
  glm::dvec3 drift_{0};  ///< in multiples of the speed
  Pose leant_at_;
  std::optional<Journey> journey_;
  std::optional<std::pair<glm::dvec3, Pose>> pivot_;  ///< and the pose that it is good for
};

}  // namespace overland
