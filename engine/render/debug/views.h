#pragma once

#include "engine/terrain/source.h"

namespace overland {

/// The engine's own ways of drawing a world. The source's overlays follow them.
enum class ViewMode : uint8_t {
  kShaded,
  kWireframe,
  kLevel,
  kError,
  kBorders,
  kStreaming,
  kNormals,
  kSlope,
  kHeight,
  kOverdraw,
  kTiles,
  kWeights,
  kOverlay,
};

/// Every view of `world`: one for each `ViewMode` below `kOverlay`, and then its overlays.
std::vector<Overlay> views_of(const World& world);

Rgba level_colour(int level);
/// By `ResidentChunk::Detail`.
constexpr std::array<Rgba, 3> kDetailColours{rgb(0x78C864), rgb(0xF5B446), rgb(0xD73228)};

}  // namespace overland
