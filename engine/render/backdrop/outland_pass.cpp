#include "engine/render/backdrop/outland_pass.h"

namespace overland {

OutlandPass::OutlandPass(const Source& source, const QualitySettings& quality)
    : world_(source.world()),
      cells_(quality.outland_cells),
      program_("outland.vert", "outland.frag", air_defines(quality, {world_.sea_colour ? "SEA" : "NO_SEA"}),
               {"height_map", "colour_map", "relief_map"}),
      area_(program_.uniform("area")),
      far_depth_(program_.uniform("far_depth")),
      survey_(std::async(std::launch::async, build_overview, std::cref(source), quality.outland_chunks)) {}

void OutlandPass::collect(bool waits) {
  if (!survey_.valid() || (!waits && survey_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)) return;
  Overview overview;
  try {
    overview = survey_.get();
  } catch (const InputError&) {
    return;  // the streamer reports that when it gets there
  }
  const glm::ivec2 size(overview.heights.width(), overview.heights.height());
  gl::configure(GL_TEXTURE_2D, heights_, 1, {}, "outland heights");
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, size.x, size.y, 0, GL_RED, GL_FLOAT, overview.heights.values().data());
  colour_ = gl::make_texture({&overview.colour, 1});
  normal_map_ = gl::make_texture({&overview.normal_map, 1});
  program_.set_up([this, spacing = glm::vec2(overview.spacing)] {
    glUniform2f(program_.uniform("map_spacing"), spacing.x, spacing.y);
    glUniform1f(program_.uniform("cells"), static_cast<float>(cells_));
    glUniform1f(program_.uniform("lowest"), static_cast<float>(world_.lowest));
  });
  lay_tiles(overview);
}

/// Those that would mirror only sea are left out.
void OutlandPass::lay_tiles(const Overview& overview) {
  const Rect extent = world_.layout.extent();
  const double reach = outland_reach(world_);
  const glm::ivec2 inside = glm::min(glm::ceil(extent.size() / reach), 32.0);
  const auto line = [&](glm::ivec2 index) {
    const glm::dvec2 within = glm::clamp(index, glm::ivec2(0), inside);
    return extent.min + extent.size() * within / glm::dvec2(inside) + (glm::dvec2(index) - within) * reach;
  };
  for (int y = -1; y <= inside.y; ++y) {
    for (int x = -1; x <= inside.x; ++x) {
      if (x >= 0 && y >= 0 && x < inside.x && y < inside.y) continue;
      const Rect area{line({x, y}), line({x + 1, y + 1})};
      const glm::ivec2 first = (area.min - 1.5 * reach - extent.min) / overview.spacing;
      const glm::ivec2 last = (area.max + 1.5 * reach - extent.min) / overview.spacing;
      double highest = world_.lowest;
      for (int j = std::max(first.y, 0); j <= std::min(last.y, overview.heights.height() - 1); ++j) {
        for (int i = std::max(first.x, 0); i <= std::min(last.x, overview.heights.width() - 1); ++i)
          highest = std::max<double>(highest, overview.heights(i, j));
      }
      if (!world_.sea_colour || highest > world_.lowest)
        tiles_.push_back({{{area.min, world_.lowest}, {area.max, highest}}});
    }
  }
}

// Without depth, the far must be drawn before the near: tiles, and the cells in each.
void OutlandPass::draw(const Culler& culler, const DepthRange& depth, DrawStats& stats) {
  const glm::dvec2 eye = culler.camera().pose.position;
  for (Tile& tile : tiles_) tile.distance = glm::distance(tile.bounds.footprint().centre(), eye);
  std::sort(tiles_.begin(), tiles_.end(), [](const Tile& a, const Tile& b) {
    return std::tie(b.distance, a.bounds.min.x, a.bounds.min.y) < std::tie(a.distance, b.bounds.min.x, b.bounds.min.y);
  });
  bool has_started = false;
  for (const Tile& tile : tiles_) {
    if (!culler.sees(culler.from_eye(tile.bounds))) continue;
    if (!std::exchange(has_started, true)) {
      program_.use();
      glUniform1f(far_depth_, depth.zero_to_one ? 0.0F : -1.0F);
      gl::bind(0, GL_TEXTURE_2D, heights_);
      gl::bind(1, GL_TEXTURE_2D, colour_);
      gl::bind(2, GL_TEXTURE_2D, normal_map_);
      glBindVertexArray(no_attributes_.id());
      glDepthFunc(GL_GEQUAL);
      glDepthMask(GL_FALSE);
      glEnable(GL_BLEND);
      glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    }
    glm::vec2 from = glm::dvec2(tile.bounds.min) - world_.layout.origin;
    glm::vec2 to = glm::dvec2(tile.bounds.max) - world_.layout.origin;
    for (int axis = 0; axis < 2; ++axis) {
      if (eye[axis] < tile.bounds.centre()[axis]) std::swap(from[axis], to[axis]);
    }
    glFrontFace((from.x < to.x) == (from.y < to.y) ? GL_CW : GL_CCW);
    glUniform4f(area_, from.x, from.y, to.x, to.y);
    const int with_rim = cells_ + 2;
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 2 * (with_rim + 1), with_rim);
    ++stats.draws;
    stats.triangles += size_t{2} * with_rim * with_rim;
  }
  if (!has_started) return;
  glFrontFace(GL_CCW);
  glDisable(GL_BLEND);
  glDepthMask(GL_TRUE);
  glDepthFunc(GL_GREATER);
}

}  // namespace overland
