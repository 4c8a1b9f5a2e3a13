#pragma once

#include "engine/render/gpu_mesh.h"
#include "engine/stream/camera.h"
#include "engine/stream/chunk_cache.h"

namespace overland {

/// A chunk's textures and mesh in video memory.
struct GpuChunk final : ChunkAttachment {
  GpuChunk(const ChunkImages& images, const gl::Sampling& map_sampling);

  static GpuChunk& of(const ResidentChunk& resident) { return static_cast<GpuChunk&>(*resident.attachment); }

  /// Follows changes of the chunk's mesh and of its neighbours. `scratch` is only there to be reused.
  void refresh(ResidentChunk& resident, const Layout& layout, Mesh& scratch, DrawStats& stats);

  GpuMesh mesh;
  std::vector<Box> clusters;  ///< of `mesh`
  gl::Texture colour;
  gl::Texture relief;  ///< none if `colour` is prelit
  gl::Texture tint;
  gl::Texture tiles;
  gl::Texture weights;
  gl::Texture overlay;
  gl::Texture heights;  ///< only once a debug view has needed it
  int stack_depth = 0;
  int wall_storey = 0;  ///< 0 if there is none
  std::vector<int> layer_pictures;
  std::array<int, 4> stitched_to_stride{};  ///< by `Side`; 0 while the edge shows the chunk's own normals

  GpuMesh water;
  gl::Texture water_colour;
  gl::Buffer plants;
  std::vector<PropGroup> plant_groups;
  gl::Buffer building_vertices;
  gl::Buffer building_indices;
  gl::VertexArray building_layout;
  std::vector<PropGroup> building_groups;
  gl::Buffer lines;
  gl::VertexArray line_layout;
  GLsizei line_ends = 0;
};

/// Sets `chunk` in terrain.vert.
void set_chunk_uniform(GLint location, const SampleGrid& grid);

}  // namespace overland
