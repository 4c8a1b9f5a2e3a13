#include "engine/render/props/prop_pass.h"

#include <algorithm>

#include "engine/render/frame/shadow_maps.h"
#include "engine/stream/apparent_size.h"
#include "engine/support/prefetch.h"

namespace overland {

glm::vec2 PropPass::pixel_size(const Frame& frame) const {
  return pixel_size_terms(frame.camera()) * sparseness(frame);
}

void PropPass::plan(const Frame& frame) {
  runs_.clear();
  nearest_ = HUGE_VALF;
  if (!frame.shows_props) return;
  const double caster_reach = frame.has_shadow_maps ? ShadowMaps::caster_reach(frame.world) : -1;
  // In two rounds, so that the groups are on their way into the cache while the other chunks are tested.
  shown_.clear();
  for (const ResidentChunk* resident : frame.chunks) {
    const std::vector<PropGroup>& groups = (GpuChunk::of(*resident).*groups_).all;
    if (groups.empty() || !may_show(*resident, frame, caster_reach)) continue;
    prefetch(groups.data(), sizeof(PropGroup) * groups.size());
    shown_.push_back(resident);
  }
  for (const ResidentChunk* resident : shown_) add(*resident, frame, caster_reach);
  // Near before far, so that what is hidden is not shaded.
  std::sort(runs_.begin(), runs_.end(), [](const PropRun& a, const PropRun& b) { return a.distance < b.distance; });
}

bool PropPass::may_show(const ResidentChunk& resident, const Frame& frame, double caster_reach) const {
  const Culler& culler = frame.culler;
  const EyeBox whole = culler.around_props(resident.chunk.visible_bounds);
  return (GpuChunk::of(resident).*groups_).cull_size > culler.pixel_size(culler.distance_to(whole)) &&
         (resident.distance <= 2 * caster_reach || culler.sees(whole));
}

void PropPass::add(const ResidentChunk& resident, const Frame& frame, double caster_reach) {
  const Culler& culler = frame.culler;
  const GpuChunk& gpu = GpuChunk::of(resident);
  const bool is_fading = frame.fade.covers(resident.chunk.key);
  const auto coarseness = static_cast<float>(sparseness(frame));
  for (const PropGroup& group : (gpu.*groups_).all) {
    const EyeBox box = culler.around_props(group.bounds);
    const float distance = culler.distance_to(box);
    const auto count = static_cast<GLsizei>(group.count_at(culler.pixel_size(distance) * coarseness));
    if (count == 0) continue;
    const bool is_seen = culler.sees(box);
    if (!is_seen && distance > caster_reach) continue;
    runs_.push_back({&gpu, static_cast<GLint>(group.first), count, distance, is_seen, is_fading});
    nearest_ = std::min(nearest_, distance);
  }
}

}  // namespace overland
