#include "engine/render/debug/view_uniforms.h"

#include "engine/stream/apparent_size.h"
#include "engine/support/colour.h"

namespace overland {
namespace {

/// The numbers in debug_views.glsl.
enum ShaderView : uint8_t {
  kPlain = 1,
  kChunkColour,
  kError,
  kBorders,
  kNormals,
  kSlope,
  kHeight,
  kOverdraw,
  kTilesView,
  kWeights,
  kOverlay
};

const gl::Texture& height_map(const ResidentChunk& resident) {
  gl::Texture& texture = GpuChunk::of(resident).heights;
  if (!texture) {
    const Grid<float>& heights = resident.samples->heights;
    gl::configure(GL_TEXTURE_2D, texture, 1, {});
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, heights.width(), heights.height(), 0, GL_RED, GL_FLOAT,
                 heights.values().data());
  }
  return texture;
}

glm::vec4 stitched_sides(const ResidentChunk& resident) {
  glm::vec4 sides(0);
  for (const Side side : kSides)
    sides[side] =
        resident.edge_normals_from[side].x != 0 ? 2.0F : static_cast<float>(resident.sealed_sides >> side & 1);
  return sides;
}

}  // namespace

ViewUniforms view_uniforms(ViewMode mode, const World& world, const Camera& camera, const ResidentChunk& resident) {
  const double range = std::max(world.height_range().y - world.height_range().x, 1e-3);
  const glm::vec4 gain(slope_gain(resident.chunk.grid.stride, world.far_relief));
  const glm::dvec2 pixel = pixel_size_terms(camera);
  switch (mode) {
    case ViewMode::kLevel: return {kChunkColour, to_vec4(level_colour(resident.chunk.key.level)) / 255.0F};
    case ViewMode::kStreaming:
      return {kChunkColour, to_vec4(kDetailColours.at(static_cast<size_t>(resident.detail))) / 255.0F};
    case ViewMode::kError: return {kError, {pixel, 0, 0}, &height_map(resident)};
    case ViewMode::kBorders: return {kBorders, stitched_sides(resident)};
    case ViewMode::kNormals: return {kNormals, gain};
    case ViewMode::kSlope: return {kSlope, gain};
    case ViewMode::kHeight: return {kHeight, {world.height_range().x, range, pixel}, &height_map(resident)};
    case ViewMode::kOverdraw: return {kOverdraw};
    case ViewMode::kTiles: return {kTilesView};
    case ViewMode::kWeights: return {kWeights};
    case ViewMode::kOverlay:
      if (const gl::Texture& overlay = GpuChunk::of(resident).overlay) return {kOverlay, {}, &overlay};
      [[fallthrough]];
    default: return {kPlain, glm::vec4(1)};
  }
}

}  // namespace overland
