#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "engine/terrain/layout.h"
#include "formats/image/image.h"

/// What a source paints on a chunk. Every grid here has its south row first.
namespace overland {

struct Nature;

/// The pictures that a world's ground is painted with. Chunks name them by index.
struct GroundArt {
  /// Square, all of one power-of-two size, top row to the north. Under a stack of tiles, alpha 0 marks open water.
  std::vector<Image> pictures;
  double layer_repeat = 32;  ///< world units after which a layer's picture repeats
  /// A detail texture: a picture that adds fine detail to chunks without tiles or layers. `fast` quality draws it in
  /// place of layers.
  std::optional<int> grain;
  /// Square, all of one power-of-two size, premultiplied by alpha. Each is stretched to its plant's size.
  std::vector<Image> plants;
  /// The layers' pictures are no one's data. They are shifted from place to place, so that no repeat shows, and are
  /// laid on cliffs from the side. Under tiles it says that the relief is no one's, so steep ground gets detail
  /// normals.
  bool is_generated = false;
  /// For generated ones that have the colours of the ground that they stand for, and a height in alpha: the higher of
  /// two layers wins, so that their border is crisp and ragged.
  bool layers_interlock = false;
  /// Generated trees and ground, in place of `plants` and the layers' pictures. The type is not installed.
  std::shared_ptr<const Nature> nature{};
  /// The pictures are stand-ins, and `Source::paint` gives generated land in their place where `Patch::wants_nature`.
  /// It is for Overland's own sources.
  bool takes_nature = false;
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

enum Side : uint8_t { kWest, kEast, kSouth, kNorth };
constexpr std::array<Side, 4> kSides{kWest, kEast, kSouth, kNorth};
constexpr Side opposite(Side side) { return static_cast<Side>(side ^ 1); }
/// The axis that a side runs along: 0 for x, 1 for y.
constexpr int axis_along(Side side) { return side <= kEast ? 1 : 0; }

/// A see-through surface over the ground. Both grids are per sample.
struct Water {
  Grid<float> level;
  Grid<Rgba> colour;  ///< alpha 0 where there is none
};

// Points in the next three are (sample x, sample y, height), counted on the whole world's grid.

/// A billboard: a picture that faces the camera.
struct Plant {
  glm::vec3 root{0};
  float gone_at = 0;  ///< the cull size: it has shrunk away when a pixel covers this many world units
  glm::vec2 size{0};  ///< width and height in world units
  float picture = 0;  ///< in `GroundArt::plants`
  Rgba tint{128, 128, 128};
};

/// A box with a roof.
struct Building {
  enum class Roof : uint8_t { kFlat, kGabled, kPointed };
  enum class Walls : uint8_t { kPlain, kTimbered, kMasonry, kRampart };

  glm::vec3 south_west{0};
  glm::vec2 cells{0};  ///< east and north
  float wall_height = 0;
  float roof_height = 0;
  Roof roof = Roof::kFlat;
  Walls walls = Walls::kPlain;
  Rgba wall_colour;
  Rgba roof_colour;
  float gone_at = 0;  ///< as for a plant
};

struct LineEnd {
  glm::vec3 point{0};
  Rgba colour;
};

/// What a world's chunks may have. Shaders for what they lack are not compiled beforehand.
struct SurfaceKinds {
  bool stacked_tiles = true;  ///< more than one layer of `Surface::tiles`, or walls
  bool water = true;
  bool buildings = true;
  bool lines = true;
  /// `Source::paint` copes with a patch that has fewer samples than its key says. After a jump, the chunks that are
  /// only passed through are then sketched.
  bool sketches = false;
};

/// The shape of the chunk being painted.
struct Patch {
  ChunkKey key;
  SampleGrid grid;
  const Grid<float>& heights;     ///< per sample of `grid`
  const Grid<glm::vec2>& slopes;  ///< rise per unit east and north
  bool wants_layers = true;       ///< false when `Surface::layers` would not be drawn
  int overlay = -1;               ///< the one being shown, if any
  /// A pixel covers at least this many world units wherever the chunk is drawn: what is gone by then can be left out.
  float finest_pixel = 0;
  bool wants_props = true;    ///< false when plants and buildings would not be drawn
  bool wants_nature = false;  ///< see `GroundArt::takes_nature`

  /// Bilinear; `at` counts samples on the whole world's grid.
  [[nodiscard]] float height_at(glm::vec2 at) const {
    const glm::vec2 local = (at - glm::vec2(grid.first)) / static_cast<float>(grid.stride);
    const glm::ivec2 cell = glm::floor(local);
    const glm::vec2 t = local - glm::vec2(cell);
    const auto in_row = [&](int y) {
      return glm::mix(heights.clamped(cell.x, y), heights.clamped(cell.x + 1, y), t.x);
    };
    return glm::mix(in_row(cell.y), in_row(cell.y + 1), t.y);
  }
};

/// `colour` is required. Tiles or layers add detail near the camera, and should average out to it.
struct Surface {
  /// Per sample: the ground's mean colour around it. Alpha 0 marks open water.
  Grid<Rgba> colour;
  /// Per sample, or empty: multiplies `colour` and tiles; 128 changes nothing.
  Grid<Rgba> tint;
  /// A grid of tiles over the chunk for each layer of the stack, up to `kMaxTileStack`. The first is opaque; the
  /// others, premultiplied, blend over it by their alpha.
  std::vector<Grid<TilePicture>> tiles;
  /// Like a layer of `tiles`, or empty: a picture that is drawn from the side on the tile's steep parts.
  Grid<TilePicture> walls;
  /// Up to `kMaxLayers` pictures, mixed as a weighted sum.
  std::vector<Layer> layers;
  /// Per cell of the chunk, or empty: not 0 where there is no ground.
  Grid<uint8_t> holes;
  /// How far the full-detail ground may lie from the chunk's samples, if the source knows better than they suggest.
  float hidden_error = 0;
  /// Per sample, or empty: stored slopes to light the ground by, in place of those that the heights give.
  Grid<glm::vec2> slopes;

  /// For data with tears, in full-detail chunks only: the chunk's own heights, and the sides on which they differ
  /// from its neighbour's. Those are drawn sample by sample and left open.
  Grid<float> torn_heights;
  std::array<bool, 4> torn_sides{};

  Water water;
  std::vector<Plant> plants;
  std::vector<Building> buildings;
  std::vector<LineEnd> lines;  ///< in pairs
  /// Per sample, for layers with `GroundArt::nature`. Red is the distance from the waterline, green and blue are the
  /// water's flow or the phase of a field's rows, and alpha is how tall the herbs grow.
  Grid<Rgba> shores;
};

}  // namespace overland
