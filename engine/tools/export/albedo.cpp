#include "engine/tools/export/albedo.h"

#include "engine/support/colour.h"
#include "engine/support/image_filters.h"

namespace overland {

AlbedoSampler::AlbedoSampler(const Source& source, double texel_cells)
    : world_(source.world()), layer_repeat_(source.art().layer_repeat) {
  const double picture_cells = world_.tile_cells > 0 ? world_.tile_cells : layer_repeat_ / world_.layout.spacing;
  for (Image picture : source.art().pictures) {
    while (picture.width() > 1 && picture.width() > 1.5 * picture_cells / texel_cells) picture = halved(picture);
    means_.emplace_back(mean_colour(picture));
    pictures_.push_back(std::move(picture));
  }
}

/// `uv` runs east and south, and wraps.
glm::vec4 AlbedoSampler::texel(int picture, glm::dvec2 uv) const {
  const Image& image = pictures_.at(picture);
  const glm::ivec2 at = glm::fract(uv) * static_cast<double>(image.width());
  return to_vec4(image.clamped(at.x, at.y));
}

glm::vec3 AlbedoSampler::tiled(const BuiltChunk& built, glm::dvec2 sample, glm::vec2 at) const {
  const ChunkImages& images = built.images;
  const glm::dvec2 tiles = (sample - glm::dvec2(built.chunk.grid.first)) / static_cast<double>(world_.tile_cells);
  glm::vec3 colour(0);
  for (size_t stack_layer = 0; stack_layer < images.tiles.size(); ++stack_layer) {
    const TilePicture tile = images.tiles[stack_layer].clamped(static_cast<int>(tiles.x), static_cast<int>(tiles.y));
    if (tile.is_none()) continue;
    glm::dvec2 uv(tiles.x, -tiles.y);
    for (int turn = 0; turn < tile.turns(); ++turn) uv = {-uv.y, uv.x};
    const glm::vec4 over = texel(tile.picture(), uv);
    if (images.has_walls && stack_layer + 1 == images.tiles.size()) {
      const glm::vec2 tilt = glm::vec2(interpolate(images.normal_map[0], at)) / 127.0F - 1.0F;
      colour = glm::mix(colour, glm::vec3(over), smooth_step(0.48F, 0.64F, tilt.x * tilt.x + tilt.y * tilt.y));
    } else {
      colour = colour * (stack_layer == 0 ? 0 : 1 - over.a / 255) + glm::vec3(over);
    }
  }
  return images.tint.empty() ? colour : colour * glm::vec3(interpolate(images.tint, at)) / kNeutralTint;
}

Rgba AlbedoSampler::at(const BuiltChunk& built, glm::dvec2 sample) const {
  const ChunkImages& images = built.images;
  const glm::vec2 at = (sample - glm::dvec2(built.chunk.grid.first)) / static_cast<double>(built.chunk.grid.stride);
  if (!images.tiles.empty() && pictures_[0].width() > 1) return to_rgba(tiled(built, sample, at));
  glm::vec3 detail(1);
  glm::vec3 mean(1);
  float rest = 255;
  for (size_t i = 0; i < images.layer_pictures.size(); ++i) {
    const bool is_last = i + 1 == images.layer_pictures.size();
    const float weight =
        is_last ? std::max(rest, 0.0F) : interpolate(images.layer_weights[i / 4], at)[static_cast<int>(i % 4)];
    rest -= weight;
    detail += weight * glm::vec3(texel(images.layer_pictures[i],
                                       world_.layout.to_world(sample) * glm::dvec2(1, -1) / layer_repeat_));
    mean += weight * means_[images.layer_pictures[i]];
  }
  return to_rgba(glm::vec3(interpolate(images.colour[0], at)) * detail / mean);
}

}  // namespace overland
