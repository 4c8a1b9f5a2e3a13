#include "engine/render/store/gpu_chunk.h"

#include "engine/support/prefetch.h"

namespace overland {

PropGroups::PropGroups(std::vector<PropGroup> groups) : all(std::move(groups)) {
  for (const PropGroup& group : all) cull_size = std::max(cull_size, group.cull_size[0]);
}

GpuChunk::GpuChunk(ChunkStore& shared, const Layout& layout, double layer_repeat, const ChunkOutline& chunk,
                   ChunkImages& images)
    : store(shared),
      maps(shared.maps.store(chunk, images)),
      layer_pictures(std::move(images.layer_pictures)),
      lines(shared.line_ends.store<LineEnd>(images.lines)),
      plant_groups(std::move(images.plant_groups)),
      building_groups(std::move(images.building_groups)),
      buildings{shared.building_vertices.store<BuildingVertex>(images.buildings.vertices),
                shared.building_indices.store<uint32_t>(images.buildings.indices)},
      objects(std::move(images.objects)) {
  for (const auto& model : objects.models) models.push_back(shared.models->store(model));
  const int span = layout.span(chunk.key.level);
  maps.entry_to_change() = {.place = {chunk.grid.first, chunk.cells.max},
                            .layers = {glm::mod(layout.to_world(chunk.grid.first) / layer_repeat, kLayerPeriod),
                                       span * layout.spacing / layer_repeat, span},
                            .change = {0, 0, 1, 0}};
  if (!images.overlay.empty()) overlay = gl::make_texture({&images.overlay, 1}, {.minify = GL_NEAREST});
  water = pooled(pack_shape(std::move(images.water), chunk));
  if (const size_t count = std::min(images.plants.size(), shared.most_pooled_plants); count > 0) {
    PlantPool& pool = shared.pool_for(count);
    plant_pool = &pool;
    plants = pool.plants.store<Plant>({images.plants.data(), count});
    if (shared.keeps_plants && chunk.grid.stride == 1) near_plants = std::move(images.plants);
  }
}

void GpuChunk::warm_up(std::span<ResidentChunk* const> chunks) {
  for (const ResidentChunk* resident : chunks) {
    prefetch(resident->attachment.get(), sizeof(GpuChunk));
    prefetch(resident->shape.clusters.data(), sizeof(MeshBox) * resident->shape.clusters.size());
  }
}

PooledMesh GpuChunk::pooled(const GroundMesh& mesh) {
  if (mesh.indices.empty()) return {};
  const auto with_slot = [slot_bits = std::bit_cast<uint64_t>(GroundVertex{0, static_cast<uint32_t>(maps.index())})](
                             const GroundVertex& vertex) {
    return std::bit_cast<GroundVertex>(std::bit_cast<uint64_t>(vertex) | slot_bits);
  };
  return {store.ground_vertices.store<GroundVertex>(mesh.vertices, with_slot),
          store.ground_indices.store<uint16_t>(mesh.indices)};
}

}  // namespace overland
