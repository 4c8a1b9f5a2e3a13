#include "engine/render/ground/ground_list.h"

#include <algorithm>

namespace overland {
namespace {

/// Six bits that are the same for the same layers, so that their chunks come together and share a draw.
uint64_t digest_of(std::span<const int> layer_pictures) {
  uint32_t digest = 0;
  for (const int picture : layer_pictures) digest = (digest + picture + 1) * 0x9E3779B1U;
  return digest >> 26;
}

}  // namespace

void GroundList::clear() {
  entries_.clear();
  runs_.clear();
}

void GroundList::add(const ResidentChunk& resident, GroundDetail detail, const Culler& culler, int band) {
  const GpuChunk& gpu = GpuChunk::of(resident);
  const auto has_detail = [&](const EyeBox& box) {
    return culler.pixel_size(culler.distance_to(box)) <= detail.cull_size;
  };
  const EyeBox whole = culler.from_eye(resident.chunk.bounds);
  const bool may_have_detail = detail.material != kBaked && has_detail(whole);
  const auto consider = [&](const MeshBox& bounds, const IndexRun& run) {
    const EyeBox box = culler.from_eye(bounds);
    if (!culler.sees(box)) return;
    std::vector<IndexRun>& runs = found_[may_have_detail && has_detail(box) ? 1 : 0];
    if (runs.empty() || !runs.back().absorb(run)) runs.push_back(run);
  };
  if (culler.sees(whole)) {
    const MeshOutline& outline = resident.outline();
    IndexRun rest = gpu.meshes[resident.drawn_part()].whole();
    for (const MeshBox& cluster : outline.clusters) {
      const GLsizei count = std::min(static_cast<GLsizei>(outline.cluster_indices), rest.count);
      consider(cluster, {rest.first, count, rest.base_vertex});
      rest = {rest.first + count, rest.count - count, rest.base_vertex};
    }
  }
  for (const Side side : kSides) {
    if ((resident.sealed_sides >> side & 1) != 0) consider(resident.seam_bounds[side], gpu.meshes[side].whole());
  }

  const MapPage& page = gpu.maps.page();
  for (const Material material : {kBaked, detail.material}) {
    std::vector<IndexRun>& runs = found_[material == kBaked ? 0 : 1];
    if (runs.empty()) continue;
    // Detail is nearest, so it goes first. The entry's own number keeps the rest in the order of coming.
    const uint64_t group = uint64_t{material == kBaked} << 35 | static_cast<uint64_t>(band) << 23 |
                           uint64_t{material} << 20 | (page.number & 0xFFFFF);
    const uint64_t layers = material == kLayers ? digest_of(gpu.layer_pictures) : 0;
    entries_.push_back({group << 24 | layers << 18 | entries_.size(), &resident, &page, material,
                        static_cast<uint32_t>(runs_.size()), static_cast<uint32_t>(runs_.size() + runs.size())});
    runs_.insert(runs_.end(), runs.begin(), runs.end());
    runs.clear();
  }
}

void GroundList::sort() {
  std::sort(entries_.begin(), entries_.end(), [](const Entry& a, const Entry& b) { return a.order < b.order; });
}

}  // namespace overland
