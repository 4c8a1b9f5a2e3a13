#include "engine/tools/overview_map.h"

#include "engine/chunk/build_chunk.h"
#include "engine/support/colour.h"

namespace overland {
namespace {

void paste(const BuiltChunk& built, Image& map) {
  constexpr float kLightPerTilt = 0.8F / 127;
  const auto& [chunk, images] = built;
  const glm::ivec2 first = chunk.grid.first / chunk.grid.stride;
  for (int y = 0; y < chunk.grid.count.y - 1; ++y) {
    for (int x = 0; x < chunk.grid.count.x - 1; ++x) {
      if (!map.contains(first.x + x, first.y + y) || (!chunk.holes.empty() && chunk.holes(x, y) != 0)) continue;
      const Rgba relief = images.relief[0](x, y);
      const float light = std::clamp(1.1F + kLightPerTilt * static_cast<float>(relief.g - relief.r), 0.5F, 1.6F);
      map(first.x + x, first.y + y) = to_rgba(to_vec3(images.colour[0](x, y)) * light);
    }
  }
}

}  // namespace

Image overview_map(const Source& source, int side, const Progress& progress) {
  const Layout& layout = source.world().layout;
  const auto pixels_at = [&](int level) { return (layout.cells - 1) / layout.samples_of({level, 0, 0}).stride + 1; };
  int level = layout.root().level;
  while (layout.samples_of({level, 0, 0}).stride > 1 &&
         std::max(pixels_at(level - 1).x, pixels_at(level - 1).y) <= side)
    --level;

  Image map(pixels_at(level).x, pixels_at(level).y, {0, 0, 0, 0});
  const glm::ivec2 last = (layout.cells - 1) / layout.span(level);
  for (int y = 0; y <= last.y; ++y) {
    for (int x = 0; x <= last.x; ++x) {
      progress((y + x / (last.x + 1.0)) / (last.y + 1));
      if (chunk_exists(source, {level, x, y})) paste(build_chunk(source, {level, x, y}, {.layers = false}), map);
    }
  }
  map.flip_rows();
  return map;
}

}  // namespace overland
