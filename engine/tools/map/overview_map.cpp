#include "engine/tools/map/overview_map.h"

#include "engine/chunk/build_chunk.h"
#include "engine/support/colour.h"
#include "formats/progress_scope.h"

namespace overland {
namespace {

/// `corner` is the map's south-western pixel, counted from the world's.
void paste(const BuiltChunk& built, const Layout& layout, glm::ivec2 corner, Image& map) {
  constexpr float kLightPerTilt = 0.8F / 127;
  const auto& [chunk, images] = built;
  const glm::ivec2 first = chunk.grid.first / chunk.grid.stride - corner;
  for (int y = 0; y < chunk.grid.count.y - 1; ++y) {
    for (int x = 0; x < chunk.grid.count.x - 1; ++x) {
      if (!map.contains(first.x + x, first.y + y) || (!chunk.holes.empty() && chunk.holes(x, y) != 0)) continue;
      const Rgba normal = images.normal_map[0](x, y);
      const float light = std::clamp(1.1F + kLightPerTilt * static_cast<float>(normal.g - normal.r), 0.5F, 1.6F);
      const Rgba water = images.water_colour.empty() ? kTransparent : images.water_colour(x, y);
      map(first.x + x, first.y + y) =
          to_rgba(glm::mix(to_vec3(images.colour[0](x, y)) * light, to_vec3(water), static_cast<float>(water.a) / 255));
    }
  }
  for (const DrawnObject& drawn : images.objects.objects) {
    const DrawnModel& model = *images.objects.models[drawn.model];
    const double texel = layout.spacing * chunk.grid.stride;
    const glm::ivec2 centre = glm::ivec2((glm::dvec2(drawn.object.position) - layout.origin) / texel) - corner;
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

MapPiece overview_map(const Source& source, const Rect& region, int side) {
  const Layout& layout = source.world().layout;
  const glm::ivec2 low = layout.cell_at(region.min);
  const glm::ivec2 high = layout.cell_at(region.max);
  const auto stride_at = [&](int level) { return layout.samples_of({level, 0, 0}).stride; };
  const auto pixels_at = [&](int level) { return high / stride_at(level) - low / stride_at(level) + 1; };
  int level = layout.root().level;
  while (stride_at(level) > 1 && std::max(pixels_at(level - 1).x, pixels_at(level - 1).y) <= side) --level;
  std::optional<ModelLibrary> library;
  if (source.objects() != nullptr) library.emplace(*source.objects());

  const glm::ivec2 corner = low / stride_at(level);
  Image map(pixels_at(level).x, pixels_at(level).y, kTransparent);
  const glm::ivec2 first = low / layout.span(level);
  const glm::ivec2 count = high / layout.span(level) - first + 1;
  for (int i = 0; i < count.x * count.y; ++i) {
    ProgressScope::report(static_cast<double>(i) / (count.x * count.y));
    const ChunkKey key{level, first.x + i % count.x, first.y + i / count.x};
    if (chunk_exists(source, key))
      paste(build_chunk(source, key, {.layers = false, .models = library ? &*library : nullptr}), layout, corner, map);
  }
  map.flip_rows();
  return {
      std::move(map),
      {layout.to_world(corner * stride_at(level)), layout.to_world((corner + pixels_at(level)) * stride_at(level))}};
}

}  // namespace overland
