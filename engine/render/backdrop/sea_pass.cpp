#include "engine/render/backdrop/sea_pass.h"

#include "engine/support/colour.h"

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

SeaPass::SeaPass(const PassInputs& inputs)
    : Pass("beyond the edge", {Stage::kBackdrop, Stage::kWater}),
      water_(inputs.world().open_water.value()),
      variants_(shader(), inputs.flags()) {
  will_use(variants_.get(), Stage::kWater);
  if (inputs.quality.reflections) will_use(variants_.get(flag::kReflections), Stage::kWater);
  const Layout& layout = inputs.world().layout;
  int square_cells = inputs.world().patch_cells;
  while (std::max(layout.cells.x, layout.cells.y) > kMostSquares * square_cells) square_cells *= 2;
  const glm::ivec2 count = (layout.cells + square_cells - 1) / square_cells;
  Grid<uint8_t> squares(count.x, count.y);
  mark_ground(inputs.source, {0, 0}, layout.span(layout.root().level), square_cells, squares);
  const Grid<uint8_t> samples = inland_samples(squares);
  gl::configure(GL_TEXTURE_2D, inland_, 1, {}, "inland map");
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, samples.width(), samples.height(), 0, GL_RED, GL_UNSIGNED_BYTE,
               samples.values().data());
  const glm::vec2 texel = 1.0F / glm::vec2(samples.width(), samples.height());
  to_map_ = {texel * static_cast<float>(2 / (square_cells * layout.spacing)), texel / 2.0F};
}

void SeaPass::draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  if (!frame.view.is_shaded() || frame.chunks.empty() || frame.camera().pose.position.z <= water_.level) return;
  const bool is_backdrop = stage == Stage::kBackdrop;
  const gl::Program& program =
      variants_.get(flag::when(frame.picture != nullptr && reads_picture(frame) && !is_backdrop, flag::kReflections));
  device.use(program, {.depth = is_backdrop ? gl::Depth::kNearerOrEqual : gl::Depth::kNearer,
                       .writes_depth = false,
                       .blend = gl::Blend::kAlpha,
                       .has_clip_distance = is_backdrop});
  program.set("is_backdrop", is_backdrop ? 1.0F : 0.0F);
  program.set("far_depth", frame.depth.far_plane());
  program.set("to_map", to_map_);
  program.set("sea_colour", to_vec3(water_.colour) / 255.0F);
  program.set("level", static_cast<float>(water_.level));
  gl::bind(0, GL_TEXTURE_2D, inland_);
  glBindVertexArray(no_attributes_.id());
  glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
  ++stats.draws;
  stats.triangles += 2;
}

}  // namespace overland
