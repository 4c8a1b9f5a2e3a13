#include "engine/render/debug/occlusion_queries.h"

#include <algorithm>

#include "engine/render/gl/caps.h"

namespace overland {

void OcclusionQueries::ask(std::span<const Card> cards) {
  samples_.clear();
  if (cards.empty()) return;
  queries_.resize(std::max(queries_.size(), cards.size()));
  const gl::Device::Turn turn(device_);
  const gl::Program& program = variants_.get();
  target_.bind_again();
  device_.use(program, {.writes_depth = false, .writes_colour = false});
  glBindVertexArray(no_attributes_.id());
  const double scale = static_cast<double>(target_.size().y) / shown_size_.y;
  const bool counts = gl::caps().counts_samples;
  const GLenum kind = counts ? GL_SAMPLES_PASSED : GL_ANY_SAMPLES_PASSED;
  for (const auto& [whole, distance] : cards) {
    // Without a count, its middle stands for the greater part of it.
    const Rect box = counts ? whole : Rect{whole.centre() - 1.0 / scale, whole.centre() + 1.0 / scale};
    const glm::vec2 low = box.min / glm::dvec2(shown_size_) * 2.0 - 1.0;
    const glm::vec2 high = box.max / glm::dvec2(shown_size_) * 2.0 - 1.0;
    const auto stored = static_cast<float>(depth_.near / std::max(distance, depth_.near));
    program.set("area", glm::vec4(low.x, -high.y, high.x, -low.y));
    program.set("depth", depth_.zero_to_one ? stored : 2 * stored - 1);
    glBeginQuery(kind, queries_[samples_.size()].id());
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    glEndQuery(kind);
    const double pixels = (high.x - low.x) * (high.y - low.y) / 4.0 * target_.size().x * target_.size().y;
    samples_.push_back(counts ? pixels * target_.samples_per_pixel() : 1);
  }
}

std::optional<std::vector<bool>> OcclusionQueries::answers(bool waits) const {
  const auto read = [&](size_t card, GLenum what) {
    GLint value = 0;
    glGetQueryObjectiv(queries_[card].id(), what, &value);
    return value;
  };
  if (!waits && !samples_.empty() && read(samples_.size() - 1, GL_QUERY_RESULT_AVAILABLE) == 0) return std::nullopt;
  std::vector<bool> seen(samples_.size());
  for (size_t card = 0; card < seen.size(); ++card) seen[card] = read(card, GL_QUERY_RESULT) > samples_[card] / 2;
  return seen;
}

}  // namespace overland
