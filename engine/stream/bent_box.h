#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace overland {

/// Makes a box hold what `Camera::bend` does to it. `from_eye` is to its middle, which lies at the height `middle`.
template <typename Real>
void bend_box(glm::vec<2, Real> from_eye, Real bend, Real& middle, glm::vec<3, Real>& half) {
  const glm::vec<2, Real> far = glm::abs(from_eye) + glm::vec<2, Real>(half);
  const glm::vec<2, Real> near = glm::max(glm::abs(from_eye) - glm::vec<2, Real>(half), Real{0});
  middle -= bend * (glm::dot(far, far) + glm::dot(near, near)) / 2;
  half.z += bend * (glm::dot(far, far) - glm::dot(near, near)) / 2;
}

}  // namespace overland
