#pragma once

#include <array>
#include <optional>
#include <vector>

#include "engine/terrain/layout.h"
#include "formats/image/image.h"

/// What a source paints on a chunk. Every grid here has its south row first.
namespace overland {

/// The pictures that a world's ground is painted with. Chunks name them by index.
struct GroundArt {
  /// Square, all of one power-of-two size, top row to the north. Under a stack of tiles, alpha 0 marks open water.
  std::vector<Image> pictures;
  int tile_cells = 0;        ///< cells along a tile's side, a power of two; 0 in a world of layers
  double layer_repeat = 32;  ///< world units after which a layer's picture repeats
  /// A picture that adds fine detail to chunks without tiles or layers. `fast` quality draws it in place of layers.
  std::optional<int> grain;
};

/// A picture and how it lies on its tile.
struct TilePicture {
  static constexpr uint16_t kNone = 0xFFFF;
  uint16_t bits = kNone;

  TilePicture() = default;
  /// `turns` are quarter turns anticlockwise.
  explicit TilePicture(int picture, int turns = 0) : bits(static_cast<uint16_t>(picture << 2 | turns)) {}
  [[nodiscard]] bool is_none() const { return bits == kNone; }
  [[nodiscard]] int picture() const { return bits >> 2; }
  [[nodiscard]] int turns() const { return bits & 3; }
};

constexpr int kMaxTileStack = 4;
constexpr int kMaxLayers = 12;

struct Layer {
  int picture = 0;
  Grid<uint8_t> weights;  ///< per sample; relative to the other layers' weights
};

/// The shape of the chunk being painted.
struct Patch {
  ChunkKey key;
  SampleGrid grid;
  const Grid<float>& heights;     ///< per sample of `grid`
  const Grid<glm::vec2>& slopes;  ///< rise per unit east and north
  bool wants_layers = true;       ///< false when `Surface::layers` would not be drawn
};

/// `colour` is required. Tiles or layers add detail near the camera, and should average out to it.
struct Surface {
  /// Per sample: the ground's mean colour around it. Alpha 0 marks open water.
  Grid<Rgba> colour;
  /// Per sample, or empty: multiplies `colour` and tiles; 128 changes nothing.
  Grid<Rgba> tint;
  /// A grid of tiles over the chunk for each storey of the stack, up to `kMaxTileStack`. The first is opaque; the
  /// others blend over it by their alpha.
  std::vector<Grid<TilePicture>> tiles;
  /// Up to `kMaxLayers` pictures, mixed as a weighted sum.
  std::vector<Layer> layers;
  /// Per cell of the chunk, or empty: not 0 where there is no ground.
  Grid<uint8_t> holes;
  /// How far the full-detail ground may lie from the chunk's samples, if the source knows better than they suggest.
  float hidden_error = 0;
};

}  // namespace overland
