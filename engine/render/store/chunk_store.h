#pragma once

#include <list>
#include <optional>

#include "engine/render/frame/quality_settings.h"
#include "engine/render/gl/buffer_pool.h"
#include "engine/render/store/map_pool.h"
#include "engine/render/store/model_store.h"

namespace overland {

/// How mipmapped textures are read.
gl::Sampling ground_sampling(const QualitySettings& quality);

/// A pool of plants, which plant.vert reads as a buffer texture.
struct PlantPool {
  PlantPool(Staging& staging, size_t most_plants);

  BufferPool plants;
  gl::Texture texture;
};

/// The video memory that all of a world's chunks share. It must outlive them.
struct ChunkStore {
  ChunkStore(const Layout& layout, const QualitySettings& quality, bool has_models);

  /// The oldest that has room. Woods come and go, so there are several pools, and those that have drained are freed.
  PlantPool& pool_for(size_t plant_count);

  uint64_t chunks_so_far = 0;
  Staging staging;
  MapPool maps;

  BufferPool ground_vertices;  ///< and the water's
  IndexPool ground_indices;
  gl::VertexArray ground_layout;

  BufferPool building_vertices;
  IndexPool building_indices;
  gl::VertexArray building_layout;

  BufferPool line_ends;
  gl::VertexArray line_layout;

  size_t most_pooled_plants;  ///< by the driver's limit on a buffer texture
  std::list<PlantPool> plant_pools;
  bool keeps_plants = false;         ///< in main memory too, for `TreePass` to choose from
  std::optional<ModelStore> models;  ///< in a world with objects
};

}  // namespace overland
