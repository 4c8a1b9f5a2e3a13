#include "engine/render/debug/selection_pass.h"

#include <algorithm>
#include <cstddef>

#include <glm/geometric.hpp>

#include "engine/render/debug/line_pass.h"
#include "engine/render/debug/views.h"

namespace overland {

SelectionPass::SelectionPass(const PassInputs& inputs)
    : Pass("frozen selection", {Stage::kOverlay}),
      layout_(inputs.world().layout),
      variants_(LinePass::shader(), 0),
      staging_(inputs.staging) {
  glBindVertexArray(attributes_.id());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.id());
  gl::set_attribute(0, 3, GL_FLOAT, sizeof(LineEnd), offsetof(LineEnd, point));
  gl::set_attribute(1, 4, GL_UNSIGNED_BYTE, sizeof(LineEnd), offsetof(LineEnd, colour));
}

void SelectionPass::add_edges(const std::array<glm::dvec3, 8>& corners, Rgba colour) {
  for (int from = 0; from < 8; ++from) {
    for (const int bit : {1, 2, 4}) {
      if ((from & bit) != 0) continue;
      for (const glm::dvec3 end : {corners.at(from), corners.at(from | bit)})
        ends_.push_back({glm::dvec3(layout_.to_grid(end), end.z), colour});
    }
  }
}

void SelectionPass::prepare(const Frame& frame, DrawStats& stats) {
  ends_.clear();
  if (frame.outlined_chooser == nullptr) return;
  const Camera& chooser = *frame.outlined_chooser;
  std::array<glm::dvec3, 8> corners{};
  double reach = 0;
  for (const ResidentChunk* resident : frame.chunks) {
    const Box& box = resident->chunk.bounds;
    for (int i = 0; i < 8; ++i)
      corners.at(i) = glm::mix(box.min, box.max, glm::dvec3(glm::ivec3(i, i >> 1, i >> 2) & 1));
    add_edges(corners, level_colour(resident->chunk.key.level));
    reach = std::max(reach, glm::distance(chooser.pose.position, box.centre()));
  }
  // The frustum has no end, so several cuts through it show its shape from near and from far.
  for (const double share : {1.0, 1.0 / 16, 1.0 / 256}) {
    for (int i = 0; i < 8; ++i)
      corners.at(i) = chooser.ray_through(chooser.size * (glm::ivec2(i, i >> 1) & 1)).at(i < 4 ? 0 : reach * share);
    add_edges(corners, rgb(0xFFFFFF));
  }
  stats.uploaded_bytes += buffer_.fill<LineEnd>(staging_, ends_);
}

void SelectionPass::draw(Stage /*stage*/, const Frame& /*frame*/, gl::Device& device, DrawStats& stats) const {
  if (ends_.empty()) return;
  device.use(variants_.get(), {.writes_depth = false});
  glBindVertexArray(attributes_.id());
  glDrawArrays(GL_LINES, 0, static_cast<GLsizei>(ends_.size()));
  ++stats.draws;
}

}  // namespace overland
