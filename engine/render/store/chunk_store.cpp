#include "engine/render/store/chunk_store.h"

#include <bit>
#include <cstddef>

#include "engine/chunk/ground_mesh.h"
#include "engine/render/gl/caps.h"

namespace overland {
namespace {

constexpr size_t kTexelsPerPlant = 2;
static_assert(sizeof(Plant) == kTexelsPerPlant * sizeof(glm::uvec4));

// In items.
constexpr size_t kFirstBuildingVertices = size_t{1} << 13;
constexpr size_t kPoolPlants = size_t{1} << 17;  ///< in the first; the next two double, since each pool is a draw
constexpr size_t kFirstLineEnds = size_t{1} << 12;

/// Up to a limit that keeps products small.
int finest_chunks_of(const Layout& layout) {
  const glm::ivec2 count = glm::min(layout.cells / layout.span(0) + 1, 1024);
  return count.x * count.y;
}

/// Enough for a long flight, so that the pools seldom grow during one.
size_t first_ground_vertices(const Layout& layout, const QualitySettings& quality) {
  constexpr size_t kPerChunk = 1 << 14;
  constexpr size_t kPerBudgetMib = 1 << 11;
  return std::min(kPerChunk * finest_chunks_of(layout), kPerBudgetMib * quality.budget_mib);
}

void bind_layout(const gl::VertexArray& layout, const BufferPool& vertices, const BufferPool* indices) {
  glBindVertexArray(layout.id());
  glBindBuffer(GL_ARRAY_BUFFER, vertices.id());
  if (indices != nullptr) glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices->id());
}

}  // namespace

PlantPool::PlantPool(Staging& staging, size_t most_plants) : plants(staging, sizeof(Plant), most_plants, most_plants) {
  gl::view_as_texels(plants.id(), texture);
}

gl::Sampling ground_sampling(const QualitySettings& quality) {
  // Software renderers offer anisotropy too, but at many times the cost.
  return {.minify = quality.blends_mip_levels ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_NEAREST,
          .anisotropic = quality.anisotropic && gl::caps().anisotropy && !gl::caps().is_software};
}

ChunkStore::ChunkStore(const Layout& layout, const QualitySettings& quality, bool has_models)
    : staging(quality.mapped_uploads),
      maps(staging, quality.mapped_uploads, ground_sampling(quality),
           std::min(quality.page_slots, 2 * finest_chunks_of(layout))),
      ground_vertices(staging, sizeof(GroundVertex), first_ground_vertices(layout, quality)),
      ground_indices(staging, sizeof(uint16_t), 6 * first_ground_vertices(layout, quality)),
      building_vertices(staging, sizeof(BuildingVertex), kFirstBuildingVertices),
      building_indices(staging, sizeof(uint32_t), 2 * kFirstBuildingVertices),
      line_ends(staging, sizeof(LineEnd), kFirstLineEnds),
      most_pooled_plants(gl::caps().most_buffer_texels / kTexelsPerPlant) {
  const auto describe_ground = [this] {
    bind_layout(ground_layout, ground_vertices, &ground_indices);
    gl::set_attribute(0, 1, GL_FLOAT, sizeof(GroundVertex), offsetof(GroundVertex, height));
    gl::set_attribute(1, 1, GL_UNSIGNED_INT, sizeof(GroundVertex), offsetof(GroundVertex, code));
  };
  ground_vertices.on_move(describe_ground);
  ground_indices.on_move(describe_ground);

  const auto describe_buildings = [this] {
    bind_layout(building_layout, building_vertices, &building_indices);
    gl::set_attribute(0, 4, GL_FLOAT, sizeof(BuildingVertex), offsetof(BuildingVertex, foot));
    gl::set_attribute(1, 4, GL_FLOAT, sizeof(BuildingVertex), offsetof(BuildingVertex, on_face));
    gl::set_attribute(2, 4, GL_UNSIGNED_BYTE, sizeof(BuildingVertex), offsetof(BuildingVertex, colour));
    gl::set_attribute(3, 4, GL_UNSIGNED_BYTE, sizeof(BuildingVertex), offsetof(BuildingVertex, normal));
    gl::set_attribute(4, 1, GL_FLOAT, sizeof(BuildingVertex), offsetof(BuildingVertex, cull_size));
  };
  building_vertices.on_move(describe_buildings);
  building_indices.on_move(describe_buildings);

  line_ends.on_move([this] {
    bind_layout(line_layout, line_ends, nullptr);
    gl::set_attribute(0, 3, GL_FLOAT, sizeof(LineEnd), offsetof(LineEnd, point));
    gl::set_attribute(1, 4, GL_UNSIGNED_BYTE, sizeof(LineEnd), offsetof(LineEnd, colour));
  });
  if (has_models) models.emplace(staging, ground_sampling(quality));
}

PlantPool& ChunkStore::pool_for(size_t plant_count) {
  const auto has_drained = [&](const PlantPool& pool) { return pool.plants.is_unused(); };
  if (std::count_if(plant_pools.begin(), plant_pools.end(), has_drained) > 1) {
    staging.flush();  // it may still name them
    plant_pools.remove_if(has_drained);
  }
  for (PlantPool& pool : plant_pools) {
    if (pool.plants.has_room_for(plant_count)) return pool;
  }
  return plant_pools.emplace_back(
      staging, std::min(std::max(kPoolPlants << std::min<size_t>(plant_pools.size(), 2), std::bit_ceil(plant_count)),
                        most_pooled_plants));
}

}  // namespace overland
