#pragma once

#include "engine/render/gl/multi_draw.h"
#include "engine/render/store/chunk_store.h"
#include "engine/stream/resident_chunk.h"
#include "engine/terrain/source.h"

namespace overland {

/// In repeats of a layer's texture: coordinates wrap after this, which keeps them precise.
constexpr double kLayerPeriod = 64;

struct PooledMesh {
  BufferPool::Lease vertices;
  BufferPool::Lease indices;

  [[nodiscard]] IndexRun whole() const { return {indices.first(), indices.count(), vertices.first()}; }
};

/// A chunk's plants, or its buildings.
struct PropGroups {
  explicit PropGroups(std::vector<PropGroup> groups);

  std::vector<PropGroup> all;
  float cull_size = 0;  ///< the pixel size at which the last of them is gone
};

/// A chunk's share of video memory.
struct GpuChunk final : ChunkAttachment {
  /// `layer_repeat` is that of the world's art. It takes what it needs to keep out of `images`.
  GpuChunk(ChunkStore& shared, const Layout& layout, double layer_repeat, const ChunkOutline& chunk,
           ChunkImages& images);

  static GpuChunk& of(const ResidentChunk& resident) { return static_cast<GpuChunk&>(*resident.attachment); }

  /// Has what drawing these chunks reads brought into the cache.
  static void warm_up(std::span<ResidentChunk* const> chunks);

  void store_mesh(MeshPart part, const GroundMesh& mesh) override { meshes.at(part) = pooled(mesh); }
  void store_edge_normals(Side side, std::span<const Rgba> texels) override {
    maps.store_edge_normals(store.staging.ring(), side, texels);
  }
  /// Until the next plan. Each is a value now, and by how much it falls in a second.
  void set_change(glm::vec2 morph, glm::vec2 opacity) const {
    if (const glm::vec4 change(morph, opacity); maps.entry().change != change) maps.entry_to_change().change = change;
  }

  ChunkStore& store;
  MapPool::Slot maps;
  std::array<PooledMesh, kMeshParts> meshes;
  std::vector<int> layer_pictures;
  PooledMesh water;
  BufferPool::Lease lines;

  PropGroups plant_groups;
  const PlantPool* plant_pool = nullptr;
  BufferPool::Lease plants;
  std::vector<Plant> near_plants;  ///< all of them, in a finest chunk of a world that has their meshes
  PropGroups building_groups;
  PooledMesh buildings;

  uint64_t serial = ++store.chunks_so_far;  ///< unlike its address, it is never given again
  ChunkObjects objects;
  std::vector<std::shared_ptr<const GpuModel>> models;  ///< by `objects.models`

  // Only for debug views, which draw chunk by chunk.
  gl::Texture overlay;
  gl::Texture heights;

 private:
  PooledMesh pooled(const GroundMesh& mesh);
};

}  // namespace overland
