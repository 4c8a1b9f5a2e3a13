#include "engine/render/ground/ground_list.h"

#include <algorithm>

namespace overland {
namespace {

/// A draw's sort key: fields of so many bits, the most significant first.
struct SortKey {
  uint64_t bits = 0;

  [[nodiscard]] SortKey then(uint64_t field, int width) const {
    return {bits << width | (field & ((uint64_t{1} << width) - 1))};
  }
};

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
  batches_.clear();
  sorted_runs_.clear();
}

void GroundList::add(const ResidentChunk& resident, GroundDetail detail, const Culler& culler, int band) {
  const GpuChunk& gpu = GpuChunk::of(resident);
  const auto has_detail = [&](const EyeBox& box) {
    return culler.pixel_size(culler.distance_to(box)) <= detail.cull_size;
  };
  const EyeBox whole = culler.from_eye(resident.chunk.bounds);
  const bool may_have_detail = detail.material != Material::kBaked && has_detail(whole);
  const auto consider = [&](const MeshBox& bounds, const IndexRun& run) {
    const EyeBox box = culler.from_eye(bounds);
    if (!culler.sees(box)) return;
    const bool is_wet = resident.chunk.open_water.any_in(resident.chunk.grid, bounds.low, bounds.high);
    std::vector<IndexRun>& runs = found_[(may_have_detail && has_detail(box) ? 1 : 0) + (is_wet ? 2 : 0)];
    if (runs.empty() || !runs.back().absorb(run)) runs.push_back(run);
  };
  if (culler.sees(whole)) {
    const MeshOutline& outline = resident.shape;
    IndexRun rest = gpu.meshes[kShape].whole();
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
  for (size_t kind = 0; kind < found_.size(); ++kind) {
    std::vector<IndexRun>& runs = found_[kind];
    if (runs.empty()) continue;
    const Material material = kind % 2 == 0 ? Material::kBaked : detail.material;
    const bool is_wet = kind >= 2;
    const std::span<const int> layers = material == Material::kLayers ? gpu.layer_pictures : std::span<const int>();
    // Every other band goes through its states backwards, so that it starts with the one that the last ended on.
    const uint64_t state = SortKey()
                               .then(static_cast<uint64_t>(material), 3)
                               .then(is_wet ? 1 : 0, 1)
                               .then(page.number, 19)
                               .then(digest_of(layers), 6)
                               .bits;
    const uint64_t order = SortKey()
                               .then(material == Material::kBaked ? 1 : 0, 1)  // detail is nearest, so it goes first
                               .then(band, 12)
                               .then(band % 2 == 0 ? state : ~state, 29)
                               .then(entries_.size(), 18)  // keeps the rest in the order of coming
                               .bits;
    entries_.push_back({order, {&resident, &page, material, is_wet, layers, runs_.size(), runs_.size() + runs.size()}});
    runs_.insert(runs_.end(), runs.begin(), runs.end());
    runs.clear();
  }
}

void GroundList::make_batches(bool keeps_chunks_apart) {
  std::sort(entries_.begin(), entries_.end(), [](const Entry& a, const Entry& b) { return a.order < b.order; });
  for (const Entry& entry : entries_) {
    const Batch& own = entry.own;
    const auto can_share = [&](const Batch& batch) {
      return batch.page == own.page && batch.material == own.material && batch.is_wet == own.is_wet &&
             std::equal(batch.layers.begin(), batch.layers.end(), own.layers.begin(), own.layers.end());
    };
    if (batches_.empty() || keeps_chunks_apart || !can_share(batches_.back()))
      batches_.emplace_back(own).first_run = sorted_runs_.size();
    for (size_t run = own.first_run; run < own.end_run; ++run) sorted_runs_.add<uint16_t>(runs_[run]);
    batches_.back().end_run = sorted_runs_.size();
  }
}

}  // namespace overland
