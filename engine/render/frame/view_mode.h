#pragma once

#include <array>
#include <cstdint>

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

/// By `ViewMode`: as `--view` takes them, and as debug_views.glsl gets them, in capitals after VIEW_.
constexpr std::array kViewNames{"shaded", "wireframe", "level",    "error", "borders", "streaming", "normals",
                                "slope",  "height",    "overdraw", "tiles", "weights", "overlay"};
static_assert(kViewNames.size() == static_cast<size_t>(ViewMode::kOverlay) + 1);

/// One entry of `views_of`.
struct View {
  int index = 0;

  [[nodiscard]] ViewMode mode() const { return overlay() >= 0 ? ViewMode::kOverlay : static_cast<ViewMode>(index); }
  /// In `World::overlays`; -1 if it is none of them.
  [[nodiscard]] int overlay() const {
    const int first = static_cast<int>(ViewMode::kOverlay);
    return index >= first ? index - first : -1;
  }
  /// The other views show the bare ground, as it is: no props, water, cloud shadows or fades.
  [[nodiscard]] bool is_shaded() const { return mode() == ViewMode::kShaded; }
};

}  // namespace overland
