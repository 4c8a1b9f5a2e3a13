#pragma once

#include <glm/geometric.hpp>

#include "engine/stream/bent_box.h"
#include "engine/stream/horizon_culler.h"

namespace overland {

/// Frustum and horizon culling: what a frame's camera can see, or any camera of an outlook. It works in floats, from
/// the eye.
class Culler {
 public:
  /// `horizon` must have been updated for an outlook that covers this one, or cleared.
  Culler(const Outlook& outlook, const Layout& layout, const HorizonCuller& horizon);

  [[nodiscard]] EyeBox from_eye(const Box& box) const { return {box.centre() - eye_, (box.max - box.min) / 2.0}; }
  [[nodiscard]] EyeBox from_eye(const MeshBox& box) const {
    const glm::vec3 half = (box.high - box.low) / 2.0F;
    return {(box.low - eye_sample_ + half) * scale_ - eye_offset_, half * scale_};
  }

  /// For the bounds of things on the ground, which exaggeration moves up and down but leaves their size.
  [[nodiscard]] EyeBox around_props(const Box& bounds) const {
    EyeBox box = from_eye(bounds);
    box.half.z *= std::max(2 / stretch_.z - 1, 1.0F);
    return box;
  }

  /// May say yes for a box that is just out of sight.
  [[nodiscard]] bool sees(EyeBox box) const {
    const EyeBox flat = box;
    if (bend_ > 0) bend_box(glm::vec2(box.centre), bend_, box.centre.z, box.half);
    const glm::vec4 inside = normals_[0] * box.centre.x + normals_[1] * box.centre.y + normals_[2] * box.centre.z +
                             offsets_ + reaches_[0] * box.half.x + reaches_[1] * box.half.y + reaches_[2] * box.half.z;
    return std::min(std::min(inside.x, inside.y), std::min(inside.z, inside.w)) >= 0 &&
           !horizon_.hides({flat.centre + from_horizon_eye_, flat.half});
  }

  /// To the box's nearest point, in the stretched world.
  [[nodiscard]] float distance_to(const EyeBox& box) const {
    return glm::length(glm::max(glm::abs(box.centre) - box.half - eye_reach_, 0.0F) * stretch_);
  }
  [[nodiscard]] float pixel_size(float distance) const { return pixel_terms_.x + pixel_terms_.y * distance; }
  [[nodiscard]] const Camera& camera() const { return camera_; }
  [[nodiscard]] const HorizonCuller& horizon() const { return horizon_; }

 private:
  Camera camera_;
  const HorizonCuller& horizon_;
  glm::dvec3 eye_;
  glm::vec3 eye_sample_{0};  ///< the nearest, with the eye's height
  glm::vec3 eye_offset_{0};  ///< from there to the eye
  glm::vec3 eye_reach_;
  glm::vec3 from_horizon_eye_;
  glm::vec3 scale_;
  glm::vec3 stretch_;
  glm::vec2 pixel_terms_;
  float bend_;  ///< in true heights
  // The four planes through the picture's edges, positive inside. Each array is by axis.
  std::array<glm::vec4, 3> normals_{};
  std::array<glm::vec4, 3> reaches_{};
  glm::vec4 offsets_{0};
};

}  // namespace overland
