#include "engine/render/frame/culler.h"

#include "engine/stream/apparent_size.h"

namespace overland {

Culler::Culler(const Outlook& outlook, const Layout& layout, const HorizonCuller& horizon)
    : camera_(outlook.camera),
      horizon_(horizon),
      eye_(camera_.pose.position),
      eye_reach_(outlook.reach),
      from_horizon_eye_(eye_ - horizon.eye()),
      scale_(layout.cell_size(), 1),
      stretch_(camera_.stretch()),
      pixel_terms_(pixel_size_terms(camera_)),
      bend_(static_cast<float>(camera_.bend / camera_.exaggeration)) {
  const Camera camera = outlook.widened();
  eye_sample_ = glm::vec3(glm::round(layout.to_grid(eye_)), eye_.z);
  eye_offset_ = eye_ - glm::dvec3(layout.to_world(eye_sample_), eye_sample_.z);
  // Half a pixel to spare covers what floats round away.
  const glm::dvec2 half_picture = (glm::dvec2(camera.size) + 1.0) * camera.pixel_size(1) / 2.0;
  for (int plane = 0; plane < 4; ++plane) {
    const glm::dvec3 outward = (plane < 2 ? camera.right() : camera.up()) * (plane % 2 == 0 ? 1.0 : -1.0);
    const double half = half_picture[plane / 2];
    const glm::dvec3 inward = (camera.forward() * (camera.orthographic_height ? 0 : half) - outward) * camera.stretch();
    offsets_[plane] =
        static_cast<float>((camera.orthographic_height ? half : 0) + glm::dot(glm::abs(inward), outlook.reach));
    for (int axis = 0; axis < 3; ++axis) {
      normals_.at(axis)[plane] = static_cast<float>(inward[axis]);
      reaches_.at(axis)[plane] = static_cast<float>(std::abs(inward[axis]));
    }
  }
}

}  // namespace overland
