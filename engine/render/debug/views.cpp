#include "engine/render/debug/views.h"

#include <fmt/core.h>

namespace overland {
namespace {

using Legend = std::vector<LegendEntry>;

/// The five stops of `ramp` in debug_views.glsl.
Legend ramp(double low, double high, std::string_view unit) {
  constexpr std::array kStops{rgb(0x2C50AA), rgb(0x3CAABE), rgb(0x78C864), rgb(0xF5CD46), rgb(0xD73228)};
  Legend legend;
  for (int i = 0; i < 5; ++i)
    legend.push_back({kStops.at(i), Value(low + (high - low) * i / 4).to_text() + std::string(unit)});
  return legend;
}

Legend levels(const Layout& layout) {
  Legend legend;
  for (int level = 0; level <= layout.root().level; ++level) {
    legend.push_back({level_colour(level), fmt::format("{}: samples {:g} apart", level,
                                                       layout.spacing * layout.samples_of({level, 0, 0}).stride)});
  }
  return legend;
}

}  // namespace

Rgba level_colour(int level) {
  // As many as the largest layout has levels.
  constexpr std::array kColours{rgb(0xE6504B), rgb(0xF0A03C), rgb(0xEBE15A), rgb(0x6EC85F), rgb(0x46BEC8),
                                rgb(0x5078E1), rgb(0xAF6EDC), rgb(0xF08CC8), rgb(0x96643C), rgb(0xF0F0F0),
                                rgb(0x2D7846), rgb(0x283C82), rgb(0x8C8C8C), rgb(0x822341), rgb(0xB4F0D2),
                                rgb(0x8C8C1E), rgb(0xFF00FF), rgb(0x146E78), rgb(0xFFD2AA), rgb(0x502878),
                                rgb(0xA0FF00), rgb(0xB4C8FF), rgb(0x323232), rgb(0x00FFFF)};
  return kColours.at(level % kColours.size());
}

std::vector<Overlay> views_of(const World& world) {
  const bool has_tiles = world.tile_cells > 0;
  std::vector<Overlay> views{
      {"shaded", "The ground as it looks", {}},
      {"wireframe", "The triangles that are drawn", {{rgb(0x101010), "edge"}}},
      {"level", "Each chunk's level of detail", levels(world.layout)},
      {"error", "How far the mesh lies from its chunk's samples", ramp(0, 2, " px")},
      {"borders",
       "Chunk borders",
       {{rgb(0xFFFFFF), "nothing to stitch"},
        {rgb(0xFFCC1A), "has a seam to its neighbour"},
        {rgb(0xFF40CC), "has a coarser neighbour's normals"}}},
      {"streaming",
       "Whether each chunk is the one that is wanted",
       {{kDetailColours[0], "fine enough"},
        {kDetailColours[1], "waiting for its children"},
        {kDetailColours[2], "held back by the budget"}}},
      {"normals", "Normals as colours", {{rgb(0x8080FF), "up"}, {rgb(0xFF8080), "east"}, {rgb(0x80FF80), "north"}}},
      {"slope", "Steepness", ramp(0, 60, "°")},
      {"height", "Height, with contours at a power of ten",
       ramp(std::floor(world.height_range().x), std::ceil(world.height_range().y), "")},
      {"overdraw",
       "How often the ground shades each pixel",
       {{rgb(0x4D2912), "once"}, {rgb(0x995224), "twice"}, {rgb(0xE67A36), "3 times"}, {rgb(0xFFCC59), "5 times"}}},
      {"tiles",
       has_tiles ? "A colour for each tile picture and variation; the dark corner shows its turn"
                 : "A colour for the strongest layer",
       {{rgb(0x808080), "too far: baked colour only"}}},
      {"weights", has_tiles ? "Pictures stacked on each tile" : "A colour for each layer, mixed by weight",
       has_tiles ? Legend{{rgb(0x2C50AA), "1"}, {rgb(0x50B4A0), "2"}, {rgb(0xCBCB50), "3"}, {rgb(0xD73228), "4"}}
                 : Legend{{rgb(0x808080), "too far: baked colour only"}}},
  };
  views.insert(views.end(), world.overlays.begin(), world.overlays.end());
  return views;
}

}  // namespace overland
