#include "engine/render/props/prop_list.h"

#include <algorithm>

namespace overland {

void PropList::start(double plant_sparseness, double shadow_reach) {
  plants_.clear();
  buildings_.clear();
  plant_sparseness_ = static_cast<float>(plant_sparseness);
  shadow_reach_ = shadow_reach;
  nearest_ = HUGE_VALF;
}

bool PropList::has_props(const ResidentChunk& resident, const Culler& culler) {
  const float cull_size = GpuChunk::of(resident).props_cull_size;
  return cull_size > 0 &&
         cull_size > culler.pixel_size(culler.distance_to(culler.around_props(resident.chunk.visible_bounds)));
}

void PropList::add(const ResidentChunk& resident, const Culler& culler, bool is_fading) {
  if (resident.distance > 2 * shadow_reach_ && !culler.sees(culler.around_props(resident.chunk.visible_bounds))) return;
  const GpuChunk& gpu = GpuChunk::of(resident);
  const auto add_groups = [&](const std::vector<PropGroup>& groups, float sparseness, size_t stored,
                              std::vector<PropRun>& runs) {
    for (const PropGroup& group : groups) {
      const EyeBox box = culler.around_props(group.bounds);
      const float distance = culler.distance_to(box);
      const bool is_seen = culler.sees(box);
      if (!is_seen && distance > shadow_reach_) continue;
      const size_t end = std::min(group.first + group.count_at(culler.pixel_size(distance) * sparseness), stored);
      if (end <= group.first) continue;
      runs.push_back({&gpu, static_cast<GLint>(group.first), static_cast<GLsizei>(end - group.first), distance, is_seen,
                      is_fading});
      nearest_ = std::min(nearest_, distance);
    }
  };
  add_groups(gpu.plant_groups, plant_sparseness_, gpu.plants.count(), plants_);
  add_groups(gpu.building_groups, 1, SIZE_MAX, buildings_);
}

}  // namespace overland
