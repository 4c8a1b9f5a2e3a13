#include "engine/render/store/gpu_chunk.h"

#include "engine/support/prefetch.h"

namespace overland {

PropGroups::PropGroups(std::vector<PropGroup> groups) : all(std::move(groups)) {
  for (const PropGroup& group : all) cull_size = std::max(cull_size, group.cull_size[0]);
}

GpuChunk::GpuChunk(ChunkStore& shared, const Layout& layout, double layer_repeat, const ChunkOutline& chunk,
                   ChunkImages& images)
    : store(shared),
      maps(shared.maps.store(images)),
      layer_pictures(std::move(images.layer_pictures)),
      lines(shared.line_ends.store<LineEnd>(images.lines)),
      plant_groups(std::move(images.plant_groups)),
      building_groups(std::move(images.building_groups)),
      buildings{shared.building_vertices.store<BuildingVertex>(images.buildings.vertices),
                shared.building_indices.store<uint32_t>(images.buildings.indices)},
      objects(std::move(images.objects)) {
  for (const auto& model : objects.models) models.push_back(shared.models->store(model));
  const int span = layout.span(chunk.key.level);
  maps.uniforms()[0] = glm::vec4(chunk.grid.first, 1.0 / span, 0);
  maps.uniforms()[1] = glm::vec4(glm::mod(layout.to_world(chunk.grid.first) / layer_repeat, kLayerPeriod),
                                 span * layout.spacing / layer_repeat, 1);
  if (!images.overlay.empty()) overlay = gl::make_texture({&images.overlay, 1}, {.minify = GL_NEAREST});
  GroundMesh sheet = ground_mesh(images.water);
  water = pooled(sheet);
  if (const size_t count = std::min(images.plants.size(), shared.most_pooled_plants); count > 0) {
    PlantPool& pool = shared.pool_for(count);
    plant_pool = &pool;
    plants = pool.plants.store<Plant>({images.plants.data(), count});
  }
}

void GpuChunk::warm_up(std::span<ResidentChunk* const> chunks) {
  for (const ResidentChunk* resident : chunks) {
    prefetch(resident->attachment.get(), sizeof(GpuChunk));
    prefetch(resident->outline().clusters.data(), sizeof(MeshBox) * resident->outline().clusters.size());
  }
}

PooledMesh GpuChunk::pooled(GroundMesh& mesh) {
  if (mesh.indices.empty()) return {};
  for (GroundVertex& vertex : mesh.vertices) vertex.offset_and_slot |= maps.index();
  return {store.ground_vertices.store<GroundVertex>(mesh.vertices), store.ground_indices.store<uint16_t>(mesh.indices)};
}

}  // namespace overland
