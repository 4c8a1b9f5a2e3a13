#include "engine/render/props/prop_pass.h"

#include <algorithm>

#include "engine/render/frame/shadow_maps.h"
#include "engine/stream/apparent_size.h"

namespace overland {

glm::vec2 PropPass::pixel_size(const Frame& frame) const {
  return pixel_size_terms(frame.camera()) * sparseness(frame);
}

void PropPass::prepare(const Frame& frame, DrawStats& /*stats*/) {
  if (frame.cascade) return;
  runs_.clear();
  nearest_ = HUGE_VALF;
  if (!frame.shows_props) return;
  const double caster_reach = frame.has_shadow_maps ? ShadowMaps::caster_reach(frame.world) : -1;
  for (const ResidentChunk* resident : frame.chunks) {
    const GpuChunk& gpu = GpuChunk::of(*resident);
    if (gpu.props_cull_size > 0 && !(gpu.*groups_).empty()) add(*resident, frame, caster_reach);
  }
}

void PropPass::add(const ResidentChunk& resident, const Frame& frame, double caster_reach) {
  const Culler& culler = frame.culler;
  const GpuChunk& gpu = GpuChunk::of(resident);
  const EyeBox whole = culler.around_props(resident.chunk.visible_bounds);
  if (gpu.props_cull_size <= culler.pixel_size(culler.distance_to(whole))) return;
  if (resident.distance > 2 * caster_reach && !culler.sees(whole)) return;
  const bool is_fading = frame.fade.covers(resident.chunk.key);
  const auto coarseness = static_cast<float>(sparseness(frame));
  for (const PropGroup& group : gpu.*groups_) {
    const EyeBox box = culler.around_props(group.bounds);
    const float distance = culler.distance_to(box);
    const bool is_seen = culler.sees(box);
    if (!is_seen && distance > caster_reach) continue;
    const auto count = static_cast<GLsizei>(group.count_at(culler.pixel_size(distance) * coarseness));
    if (count == 0) continue;
    runs_.push_back({&gpu, static_cast<GLint>(group.first), count, distance, is_seen, is_fading});
    nearest_ = std::min(nearest_, distance);
  }
}

}  // namespace overland
