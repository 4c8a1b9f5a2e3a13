#pragma once

#include <array>
#include <vector>

#include "engine/terrain/error_map.h"
#include "engine/terrain/surface.h"

namespace overland {

class Source;

enum Side : uint8_t { kWest, kEast, kSouth, kNorth };
constexpr std::array<Side, 4> kSides{kWest, kEast, kSouth, kNorth};
constexpr Side opposite(Side side) { return static_cast<Side>(side ^ 1); }
/// The axis that a side runs along: 0 for x, 1 for y.
constexpr int axis_along(Side side) { return side <= kEast ? 1 : 0; }

/// What meshes are made from. It is a pure function of its key, so it can be built on any thread and in any order.
struct Chunk {
  ChunkKey key;
  SampleGrid grid;
  CellRect cells;  ///< the part inside the world; samples past it are moved onto its edge
  Grid<float> heights;
  ErrorMap errors;
  Grid<uint8_t> holes;     ///< per cell, or empty
  Box bounds;              ///< of the samples
  float hidden_error = 0;  ///< about how far the full-detail ground lies from the samples, in world units
  float steepness = 0;     ///< the mean slope
  std::array<std::vector<Rgba>, 4> edge_relief;  ///< by `Side`: the relief map's outermost texels

  [[nodiscard]] size_t bytes() const;
};

/// A chunk's textures, ready to upload. Rows run south to north.
struct ChunkImages {
  std::vector<Grid<Rgba>> colour;  ///< mip levels
  std::vector<Grid<Rgba>> relief;  ///< mip levels; see `normal_row`
  Grid<Rgba> tint;                 ///< only with tiles
  std::vector<Grid<TilePicture>> tiles;
  std::vector<int> layer_pictures;
  std::vector<Grid<Rgba>> layer_weights;  ///< four layers to a grid

  [[nodiscard]] size_t bytes() const;
};

/// Choices that change how chunks look, but never their shape.
struct PaintOptions {
  bool layers = true;

  bool operator==(const PaintOptions&) const = default;
};

struct BuiltChunk {
  Chunk chunk;
  ChunkImages images;
};

/// How much steeper than they are the slopes of a relief map are made. Samples far apart miss the real slopes, and
/// without this a mountain range would be lit like a plain from high above.
float relief_gain(int stride);

BuiltChunk build_chunk(const Source& source, ChunkKey key, const PaintOptions& options);

/// Whether the chunk lies in the world and has any ground.
bool chunk_exists(const Source& source, ChunkKey key);

}  // namespace overland
