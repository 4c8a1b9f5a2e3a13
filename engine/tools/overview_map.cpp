#include "engine/tools/overview_map.h"

#include "engine/chunk/build_chunk.h"
#include "engine/support/colour.h"

namespace overland {
namespace {

void paste(const BuiltChunk& built, const Layout& layout, Image& map) {
  constexpr float kLightPerTilt = 0.8F / 127;
  const auto& [chunk, images] = built;
  const glm::ivec2 first = chunk.grid.first / chunk.grid.stride;
  for (int y = 0; y < chunk.grid.count.y - 1; ++y) {
    for (int x = 0; x < chunk.grid.count.x - 1; ++x) {
      if (!map.contains(first.x + x, first.y + y) || (!chunk.holes.empty() && chunk.holes(x, y) != 0)) continue;
      const Rgba relief = images.relief[0](x, y);
      const float light = std::clamp(1.1F + kLightPerTilt * static_cast<float>(relief.g - relief.r), 0.5F, 1.6F);
      const Rgba water = images.water_colour.empty() ? kTransparent : images.water_colour(x, y);
      map(first.x + x, first.y + y) =
          to_rgba(glm::mix(to_vec3(images.colour[0](x, y)) * light, to_vec3(water), static_cast<float>(water.a) / 255));
    }
  }
  for (const DrawnObject& drawn : images.objects.objects) {
    const DrawnModel& model = *images.objects.models[drawn.model];
    const double texel = layout.spacing * chunk.grid.stride;
    const glm::ivec2 centre = (glm::dvec2(drawn.object.position) - layout.origin) / texel;
    const glm::dvec2 size = bounds_of(drawn.object, model).footprint().size() / texel;
    const glm::ivec2 reach = glm::min(0.5 * size * std::sqrt(double{model.solidity}), 16.0);
    for (int y = centre.y - reach.y; y <= centre.y + reach.y; ++y) {
      for (int x = centre.x - reach.x; x <= centre.x + reach.x; ++x) {
        if (map.contains(x, y)) map(x, y) = to_rgba(to_vec3(model.colour) * to_vec3(drawn.object.tint) * (0.8F / 255));
      }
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

  std::optional<ModelLibrary> library;
  if (source.objects() != nullptr) library.emplace(*source.objects());
  Image map(pixels_at(level).x, pixels_at(level).y, {0, 0, 0, 0});
  const glm::ivec2 last = (layout.cells - 1) / layout.span(level);
  for (int y = 0; y <= last.y; ++y) {
    for (int x = 0; x <= last.x; ++x) {
      progress((y + x / (last.x + 1.0)) / (last.y + 1));
      if (chunk_exists(source, {level, x, y}))
        paste(build_chunk(source, {level, x, y}, {.layers = false, .models = library ? &*library : nullptr}), layout,
              map);
    }
  }
  map.flip_rows();
  return map;
}

}  // namespace overland
