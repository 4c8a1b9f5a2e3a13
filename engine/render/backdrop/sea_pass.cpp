#include "engine/render/backdrop/sea_pass.h"

namespace overland {
namespace {

constexpr int kMostSquares = 1024;  ///< along the map of where there is ground

void mark_ground(const Source& source, glm::ivec2 first, int span, int square_cells, Grid<uint8_t>& squares) {
  const CellRect cells{first, glm::min(first + span, source.world().layout.cells)};
  if (cells.min.x >= cells.max.x || cells.min.y >= cells.max.y || !source.has_ground(cells)) return;
  if (span <= square_cells) {
    squares(first.x / square_cells, first.y / square_cells) = 1;
    return;
  }
  for (int quarter = 0; quarter < 4; ++quarter)
    mark_ground(source, first + glm::ivec2(quarter & 1, quarter >> 1) * (span / 2), span / 2, square_cells, squares);
}

/// A sample at each square's corners, sides and middle. It is set if every square that it touches has ground.
Grid<uint8_t> inland_samples(const Grid<uint8_t>& squares) {
  Grid<uint8_t> samples(2 * squares.width() + 1, 2 * squares.height() + 1);
  for (int y = 1; y < samples.height() - 1; ++y) {
    for (int x = 1; x < samples.width() - 1; ++x)
      samples(x, y) = 255 * (squares(x / 2, y / 2) & squares((x - 1) / 2, y / 2) & squares(x / 2, (y - 1) / 2) &
                             squares((x - 1) / 2, (y - 1) / 2));
  }
  return samples;
}

}  // namespace

SeaPass::SeaPass(const Source& source, const OpenWater& water, const QualitySettings& quality)
    : level_(water.level),
      program_("sea.vert", "sea.frag", air_defines(quality), {"inland_map"}),
      is_backdrop_(program_.uniform("is_backdrop")),
      far_depth_(program_.uniform("far_depth")) {
  const Layout& layout = source.world().layout;
  int square_cells = source.world().patch_cells;
  while (std::max(layout.cells.x, layout.cells.y) > kMostSquares * square_cells) square_cells *= 2;
  const glm::ivec2 count = (layout.cells + square_cells - 1) / square_cells;
  Grid<uint8_t> squares(count.x, count.y);
  mark_ground(source, {0, 0}, layout.span(layout.root().level), square_cells, squares);
  const Grid<uint8_t> samples = inland_samples(squares);
  gl::configure(GL_TEXTURE_2D, inland_, 1, {}, "inland map");
  const int alignment = gl::integer(GL_UNPACK_ALIGNMENT);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, samples.width(), samples.height(), 0, GL_RED, GL_UNSIGNED_BYTE,
               samples.values().data());
  glPixelStorei(GL_UNPACK_ALIGNMENT, alignment);

  const glm::vec2 texel = 1.0F / glm::vec2(samples.width(), samples.height());
  const glm::vec2 scale = texel * static_cast<float>(2 / (square_cells * layout.spacing));
  const glm::vec3 colour = glm::vec3(water.colour.r, water.colour.g, water.colour.b) / 255.0F;
  program_.use();
  program_.set_up([this, scale, texel, colour] {
    glUniform4f(program_.uniform("to_map"), scale.x, scale.y, texel.x / 2, texel.y / 2);
    glUniform3f(program_.uniform("sea_colour"), colour.r, colour.g, colour.b);
    glUniform1f(program_.uniform("level"), static_cast<float>(level_));
  });
}

void SeaPass::draw_backdrop(const Camera& camera, const DepthRange& depth, DrawStats& stats) const {
  if (camera.pose.position.z <= level_) return;
  glDepthFunc(GL_GEQUAL);
  glEnable(GL_CLIP_DISTANCE0);
  draw(depth.zero_to_one ? 0.0F : -1.0F, stats);
  glDisable(GL_CLIP_DISTANCE0);
  glDepthFunc(GL_GREATER);
}

void SeaPass::draw_surface(const Camera& camera, DrawStats& stats) const {
  if (camera.pose.position.z > level_) draw(std::nullopt, stats);
}

void SeaPass::draw(std::optional<float> far_depth, DrawStats& stats) const {
  program_.use();
  glUniform1f(is_backdrop_, far_depth ? 1.0F : 0.0F);
  glUniform1f(far_depth_, far_depth.value_or(0));
  gl::bind(0, GL_TEXTURE_2D, inland_);
  glBindVertexArray(no_attributes_.id());
  glEnable(GL_BLEND);
  glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
  glDepthMask(GL_FALSE);
  glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
  glDepthMask(GL_TRUE);
  glDisable(GL_BLEND);
  ++stats.draws;
  stats.triangles += 2;
}

}  // namespace overland
