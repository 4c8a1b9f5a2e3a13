#pragma once

#include <array>

#include "formats/byte_reader.h"
#include "formats/image/image.h"

namespace overland::tes {

constexpr double kVertexSpacing = 128;
constexpr int kQuadrantSide = 17;  ///< vertices; quadrants share their borders

using Normal = std::array<int8_t, 3>;

struct Opacity {
  uint16_t position = 0;  ///< by rows within the quadrant, south row first
  float value = 0;
};

struct AlphaLayer {
  uint32_t texture = 0;  ///< a form id as stored; 0 is the default texture
  std::vector<Opacity> opacities;
};

struct Quadrant {
  uint32_t base = 0;
  std::vector<AlphaLayer> layers;
};

/// A LAND record. Grids have their south row first, and are empty if their field is absent.
struct Land {
  Grid<float> heights;
  Grid<int8_t> deltas;
  Grid<Normal> normals;
  Grid<Rgba> colours;
  std::array<Quadrant, 4> quadrants;  ///< south-west, south-east, north-west, north-east; not in Morrowind

  /// Where the three grids start in the record's body.
  size_t deltas_offset = 0;
  size_t normals_offset = 0;
  size_t colours_offset = 0;
};

/// Vertices along a cell's side.
constexpr int land_side(bool is_morrowind) { return is_morrowind ? 65 : 33; }

/// Goes by the fields that are there, since the record's own flags are often wrong.
Land decode_land(ByteSpan body, std::string_view file, bool is_morrowind);

}  // namespace overland::tes
