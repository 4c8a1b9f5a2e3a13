#include "engine/render/gpu_chunk.h"

namespace overland {
namespace {

/// Integer texels: an index that passed through a float could come back as its neighbour.
gl::Texture make_tile_map(const std::vector<Grid<TilePicture>>& storeys) {
  const int side = storeys[0].width();
  gl::Texture texture;
  gl::configure(GL_TEXTURE_2D_ARRAY, texture, 1, {.minify = GL_NEAREST});
  glPixelStorei(GL_UNPACK_ALIGNMENT, sizeof(TilePicture));
  glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_R16UI, side, side, static_cast<GLsizei>(storeys.size()), 0, GL_RED_INTEGER,
               GL_UNSIGNED_SHORT, nullptr);
  GLint layer = 0;
  for (const Grid<TilePicture>& storey : storeys) {
    glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, layer++, side, side, 1, GL_RED_INTEGER, GL_UNSIGNED_SHORT,
                    storey.values().data());
  }
  return texture;
}

void write_edge(Side side, std::span<const Rgba> texels) {
  const auto length = static_cast<GLsizei>(texels.size());
  const bool runs_north = axis_along(side) == 1;
  glTexSubImage2D(GL_TEXTURE_2D, 0, side == kEast ? length - 1 : 0, side == kNorth ? length - 1 : 0,
                  runs_north ? 1 : length, runs_north ? length : 1, GL_RGBA, GL_UNSIGNED_BYTE, texels.data());
}

}  // namespace

GpuChunk::GpuChunk(const ChunkImages& images, const gl::Sampling& map_sampling)
    : colour(gl::make_texture(images.colour, map_sampling)),
      relief(gl::make_texture(images.relief, map_sampling)),
      stack_depth(static_cast<int>(images.tiles.size())),
      layer_pictures(images.layer_pictures) {
  if (!images.tiles.empty()) {
    const Grid<Rgba> neutral(1, 1, {128, 128, 128});
    tiles = make_tile_map(images.tiles);
    tint = gl::make_texture({images.tint.empty() ? &neutral : &images.tint, 1});
  }
  if (!images.layer_weights.empty()) weights = gl::make_texture_array(images.layer_weights);
}

void GpuChunk::refresh(ResidentChunk& resident, Mesh& scratch, DrawStats& stats) {
  if (std::exchange(resident.mesh_outdated, false)) {
    stitch(resident.triangulation, resident.borrowed, scratch);
    mesh.upload(scratch, stats);
  }
  std::array<int, 4> strides{};
  for (const Side side : kSides) {
    if (const ResidentChunk* neighbour = resident.coarser_neighbours[side])
      strides[side] = neighbour->chunk.grid.stride;
  }
  if (std::exchange(stitched_to_stride, strides) == strides) return;
  // Edges share their corners, so all four are written, and the stitched ones last.
  glBindTexture(GL_TEXTURE_2D, relief.id());
  for (const Side side : kSides) {
    if (strides[side] == 0) write_edge(side, resident.chunk.edge_relief[side]);
  }
  std::array<Rgba, kChunkCells + 1> storage;
  const std::span<Rgba> texels = std::span(storage).first(resident.chunk.grid.count.x);
  for (const Side side : kSides) {
    if (strides[side] == 0) continue;
    stitch_normals(resident.chunk, side, resident.coarser_neighbours[side]->chunk, texels);
    write_edge(side, texels);
  }
  stats.uploaded_bytes += kSides.size() * texels.size_bytes();
}

}  // namespace overland
