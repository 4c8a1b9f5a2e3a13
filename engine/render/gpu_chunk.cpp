#include "engine/render/gpu_chunk.h"

#include "engine/chunk/clusters.h"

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
    : colour(gl::make_texture(images.colour, images.colour.size() > 1 ? map_sampling : gl::Sampling())),
      relief(images.relief.empty() ? gl::Texture() : gl::make_texture(images.relief, map_sampling)),
      stack_depth(static_cast<int>(images.tiles.size()) - (images.has_walls ? 1 : 0)),
      wall_storey(images.has_walls ? stack_depth : 0),
      layer_pictures(images.layer_pictures),
      plant_groups(images.plant_groups),
      building_groups(images.building_groups) {
  if (!images.tiles.empty()) {
    const Grid<Rgba> neutral(1, 1, {128, 128, 128});
    tiles = make_tile_map(images.tiles);
    tint = gl::make_texture({images.tint.empty() ? &neutral : &images.tint, 1});
  }
  if (!images.layer_weights.empty()) weights = gl::make_texture_array(images.layer_weights);
  if (!images.overlay.empty()) overlay = gl::make_texture({&images.overlay, 1}, {.minify = GL_NEAREST});
  if (!images.water.indices.empty()) {
    DrawStats counted_by_the_streamer;
    water.upload(images.water, counted_by_the_streamer);
    water_colour = gl::make_texture({&images.water_colour, 1});
  }
  if (!images.plants.empty()) gl::fill<Plant>(GL_ARRAY_BUFFER, plants, images.plants);
  if (!images.buildings.indices.empty()) {
    glBindVertexArray(building_layout.id());
    gl::fill<BuildingVertex>(GL_ARRAY_BUFFER, building_vertices, images.buildings.vertices);
    gl::fill<uint32_t>(GL_ELEMENT_ARRAY_BUFFER, building_indices, images.buildings.indices);
    gl::set_attribute(0, 4, GL_FLOAT, sizeof(BuildingVertex), offsetof(BuildingVertex, foot));
    gl::set_attribute(1, 4, GL_FLOAT, sizeof(BuildingVertex), offsetof(BuildingVertex, on_face));
    gl::set_attribute(2, 4, GL_UNSIGNED_BYTE, sizeof(BuildingVertex), offsetof(BuildingVertex, colour));
    gl::set_attribute(3, 4, GL_UNSIGNED_BYTE, sizeof(BuildingVertex), offsetof(BuildingVertex, normal));
    gl::set_attribute(4, 1, GL_FLOAT, sizeof(BuildingVertex), offsetof(BuildingVertex, gone_at));
  }
  if (!images.lines.empty()) {
    glBindVertexArray(line_layout.id());
    gl::fill<LineEnd>(GL_ARRAY_BUFFER, lines, images.lines);
    gl::set_attribute(0, 3, GL_FLOAT, sizeof(LineEnd), offsetof(LineEnd, point));
    gl::set_attribute(1, 4, GL_UNSIGNED_BYTE, sizeof(LineEnd), offsetof(LineEnd, colour));
    line_ends = static_cast<GLsizei>(images.lines.size());
  }
}

void set_chunk_uniform(GLint location, const SampleGrid& grid) {
  const glm::vec4 placement(grid.first, 1.0 / (grid.last().x - grid.first.x), grid.count.x);
  glUniform4fv(location, 1, &placement.x);
}

void GpuChunk::refresh(ResidentChunk& resident, const Layout& layout, Mesh& scratch, DrawStats& stats) {
  if (std::exchange(resident.mesh_outdated, false)) {
    stitch(resident.triangulation, resident.borrowed, scratch);
    mesh.upload(scratch, stats);
    bound_clusters(scratch, layout, clusters);
  }
  std::array<int, 4> strides{};
  for (const Side side : kSides) {
    // A neighbour has no relief while it waits to be painted for another view.
    if (const ResidentChunk* neighbour = resident.coarser_neighbours[side];
        neighbour != nullptr && of(*neighbour).relief)
      strides[side] = neighbour->chunk.grid.stride;
  }
  if (std::exchange(stitched_to_stride, strides) == strides || !relief) return;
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
