#include "engine/render/debug/views.h"

#include <algorithm>
#include <stdexcept>

#include <fmt/core.h>

#include "formats/text/suggestions.h"
#include "formats/text/text.h"

namespace overland {
namespace {

using Legend = std::vector<LegendEntry>;

Legend ramp(double low, double high, std::string_view unit) {
  Legend legend;
  for (int i = 0; i < 5; ++i)
    legend.push_back({kRampColours.at(i), Value(low + (high - low) * i / 4).to_text() + std::string(unit)});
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

std::pair<const char*, Legend> describe_view(ViewMode mode, const World& world) {
  const bool has_tiles = world.tile_cells > 0;
  const Legend too_far{{rgb(0x808080), "too far: baked colour only"}};
  switch (mode) {
    case ViewMode::kWireframe: return {"The triangles that are drawn", {{rgb(0x101010), "edge"}}};
    case ViewMode::kLevel: return {"Each chunk's level of detail", levels(world.layout)};
    case ViewMode::kError: return {"How far the mesh lies from its chunk's samples", ramp(0, 2, " px")};
    case ViewMode::kBorders:
      return {"Chunk borders",
              {{rgb(0xFFFFFF), "nothing to stitch"},
               {rgb(0xFFCC1A), "has a seam to its neighbour"},
               {rgb(0xFF40CC), "has a coarser neighbour's normals"}}};
    case ViewMode::kStreaming:
      return {"Whether each chunk is the one that is wanted",
              {{kDetailColours[0], "fine enough"},
               {kDetailColours[1], "waiting for its children"},
               {kDetailColours[2], "held back by the budget"}}};
    case ViewMode::kNormals:
      return {"Normals as colours", {{rgb(0x8080FF), "up"}, {rgb(0xFF8080), "east"}, {rgb(0x80FF80), "north"}}};
    case ViewMode::kSlope: return {"Steepness", ramp(0, 60, "°")};
    case ViewMode::kHeight:
      return {"Height, with contours at a power of ten",
              ramp(std::floor(world.height_range().x), std::ceil(world.height_range().y), "")};
    case ViewMode::kOverdraw:
      return {
          "How often the ground shades each pixel",
          {{rgb(0x4D2912), "once"}, {rgb(0x995224), "twice"}, {rgb(0xE67A36), "3 times"}, {rgb(0xFFCC59), "5 times"}}};
    case ViewMode::kTiles:
      return {has_tiles ? "A colour for each tile picture and variation; the dark corner shows its turn"
                        : "A colour for the strongest layer",
              too_far};
    case ViewMode::kWeights:
      if (!has_tiles) return {"A colour for each layer, mixed by weight", too_far};
      return {"Pictures stacked on each tile",
              {{rgb(0x2C50AA), "1"}, {rgb(0x50B4A0), "2"}, {rgb(0xCBCB50), "3"}, {rgb(0xD73228), "4"}}};
    default: return {"The ground as it looks", {}};
  }
}

}  // namespace

View view_named(std::span<const Overlay> views, const std::string& name) {
  if (name.empty()) return {};
  std::vector<std::string> names;
  for (const Overlay& view : views) names.push_back(view.name);
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end())
    throw std::invalid_argument("this world has no view \"" + name + "\"" + did_you_mean(name, names) +
                                "; it has: " + joined(names));
  return {static_cast<int>(found - names.begin())};
}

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
  std::vector<Overlay> views;
  for (int mode = 0; mode < static_cast<int>(ViewMode::kOverlay); ++mode) {
    auto [title, legend] = describe_view(static_cast<ViewMode>(mode), world);
    views.push_back({kViewNames.at(mode), title, std::move(legend)});
  }
  views.insert(views.end(), world.overlays.begin(), world.overlays.end());
  return views;
}

}  // namespace overland
