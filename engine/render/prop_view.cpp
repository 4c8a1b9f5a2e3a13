#include "engine/render/prop_view.h"

#include <algorithm>
#include <functional>

#include "engine/render/frame_uniforms.h"

namespace overland {

GLsizei PropView::count(const PropGroup& group) const {
  // Exaggeration moves props up and down with the ground, but leaves their size.
  const double slack = (group.bounds.max.z - group.bounds.min.z) * std::max(1 / camera.exaggeration - 1, 0.0);
  const Box bounds{group.bounds.min - glm::dvec3(0, 0, slack), group.bounds.max + glm::dvec3(0, 0, slack)};
  const double distance = camera.distance_to(bounds);
  if (distance > reach || (frustum && !frustum->touches(bounds))) return 0;
  const auto gone = std::lower_bound(group.gone_at.begin(), group.gone_at.end(),
                                     camera.pixel_size(distance) * sparseness, std::greater<>());
  return static_cast<GLsizei>(gone - group.gone_at.begin());
}

void PropView::set_pixel_size(GLint location) const {
  const glm::vec2 size = pixel_size_terms(camera) * sparseness;
  glUniform2fv(location, 1, &size.x);
}

}  // namespace overland
