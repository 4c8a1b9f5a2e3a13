#include "engine/render/debug/view_uniforms.h"

#include <fmt/core.h>

#include "engine/render/frame/variants.h"
#include "engine/stream/apparent_size.h"
#include "engine/support/colour.h"
#include "formats/text/text.h"

namespace overland {
namespace {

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

std::vector<std::string> view_constants() {
  std::vector<std::string> stops;
  stops.reserve(kRampColours.size());
  for (const Rgba stop : kRampColours) stops.push_back(fmt::format("vec3({}, {}, {})", stop.r, stop.g, stop.b));
  std::vector<std::string> constants{"RAMP_COLOURS " + joined(stops)};
  for (int mode = 0; mode < std::ssize(kViewNames); ++mode) {
    std::string name = kViewNames.at(mode);
    for (char& letter : name) letter = static_cast<char>(letter - 'a' + 'A');
    constants.push_back(shader_constant("VIEW_" + name, mode));
  }
  return constants;
}

ViewUniforms view_uniforms(ViewMode mode, const World& world, const Camera& camera, const ResidentChunk& resident) {
  const double range = std::max(world.height_range().y - world.height_range().x, 1e-3);
  const glm::vec4 gain(slope_gain(resident.chunk.grid.stride, world.far_relief));
  const glm::dvec2 pixel = pixel_size_terms(camera);
  switch (mode) {
    case ViewMode::kLevel: return {mode, to_vec4(level_colour(resident.chunk.key.level)) / 255.0F};
    case ViewMode::kStreaming: return {mode, to_vec4(kDetailColours.at(static_cast<size_t>(resident.detail))) / 255.0F};
    case ViewMode::kError: return {mode, {pixel, 0, 0}, &height_map(resident)};
    case ViewMode::kBorders: return {mode, stitched_sides(resident)};
    case ViewMode::kNormals:
    case ViewMode::kSlope: return {mode, gain};
    case ViewMode::kHeight: return {mode, {world.height_range().x, range, pixel}, &height_map(resident)};
    case ViewMode::kOverlay:
      if (const gl::Texture& overlay = GpuChunk::of(resident).overlay) return {mode, {}, &overlay};
      return {ViewMode::kShaded, glm::vec4(1)};
    default: return {mode, glm::vec4(1)};
  }
}

}  // namespace overland
