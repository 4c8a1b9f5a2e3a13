#pragma once

#include <array>
#include <memory>
#include <vector>

#include <glm/vec4.hpp>

#include "engine/chunk/building_mesh.h"
#include "engine/chunk/chunk_objects.h"
#include "engine/chunk/error_map.h"
#include "engine/chunk/prop_groups.h"
#include "engine/chunk/wet_squares.h"
#include "engine/terrain/surface.h"

namespace overland {

/// Triangles, anticlockwise from above. A vertex is (sample x, sample y, height): counted on the whole world's grid, so
/// that chunks which share one store the same bits.
struct Mesh {
  std::vector<glm::vec3> vertices;
  std::vector<uint16_t> indices;
  std::vector<float> geomorph_offsets;  ///< per vertex, or empty: how much higher it stands when a geomorph starts
};

/// What selection needs to know of a chunk.
struct ChunkOutline {
  ChunkKey key;
  SampleGrid grid;
  CellRect cells;          ///< the part inside the world; samples past it are moved onto its edge
  Box bounds;              ///< of the samples
  Box visible_bounds;      ///< with its water, plants, buildings and objects
  float hidden_error = 0;  ///< about how far the full-detail ground lies from the samples, in world units
  float steepness = 0;     ///< the mean slope, over the world's leeway
  std::array<bool, 4> torn_sides{};
  WetSquares open_water{};
  bool has_water = false;       ///< open or see-through
  bool has_normal_map = false;  ///< if not, its light is baked
};

/// What meshes are made from. It is a pure function of its key, so it can be built on any thread and in any order.
struct Chunk : ChunkOutline {
  Grid<float> heights;
  ErrorMap errors;
  Grid<uint8_t> holes;                            ///< per cell, or empty
  std::array<std::vector<Rgba>, 4> edge_normals;  ///< by `Side`: the normal map's outermost texels

  [[nodiscard]] size_t bytes() const;
};

/// What a chunk is drawn with, apart from its mesh, ready to upload. Rows run south to north.
struct ChunkImages {
  std::vector<Grid<Rgba>> colour;      ///< mip levels
  std::vector<Grid<Rgba>> normal_map;  ///< mip levels; see `normal_row`. Empty if `colour` is prelit
  Grid<Rgba> tint;                     ///< only with tiles
  std::vector<Grid<TilePicture>> tiles;
  bool has_walls = false;  ///< as the last of `tiles`
  std::vector<int> layer_pictures;
  std::vector<Grid<Rgba>> layer_weights;  ///< four layers to a grid; the last layer has what those leave of 255
  Grid<Rgba> overlay;                     ///< per cell of a 128 x 128 grid, or empty
  Mesh water;
  Grid<Rgba> water_colour;
  Grid<Rgba> shores;  ///< never together with `water_colour`, whose place among the maps it takes
  std::vector<Plant> plants;
  std::vector<PropGroup> plant_groups;
  BuildingMesh buildings;
  std::vector<PropGroup> building_groups;
  std::vector<LineEnd> lines;
  ChunkObjects objects;
  std::shared_ptr<void> staged_maps;  ///< whatever the renderer has made of the maps on a worker

  [[nodiscard]] size_t bytes() const;
};

/// Which of its parent's quarters a chunk is.
inline int quarter_of(ChunkKey key) { return (key.x & 1) + 2 * (key.y & 1); }

/// How much steeper than they are the slopes of a normal map are made. Samples far apart miss the real slopes, and
/// without this a mountain range would be lit like a plain from high above. `far_relief` is the world's.
float slope_gain(int stride, float far_relief);

}  // namespace overland
