#pragma once

#include "engine/render/frame/culler.h"
#include "engine/render/store/gpu_chunk.h"

namespace overland {

/// Ways of colouring the ground; see ground.glsl.
enum class Material : uint8_t { kBaked, kDetailTexture, kLayers, kTiles, kStackedTiles };

/// A chunk's own material, and the size of a pixel from which the baked colour shows all there is to see.
struct GroundDetail {
  Material material = Material::kBaked;
  float cull_size = 0;
};

/// The clusters of ground that are in view, each with the cheapest material that will do, in an order that lets few
/// calls draw them. It keeps its memory.
class GroundList {
 public:
  /// The runs of one chunk that have one material.
  struct Entry {
    uint64_t order;
    const ResidentChunk* resident;
    const MapPage* page;
    Material material;
    uint32_t first_run;
    uint32_t end_run;
  };

  void clear();
  /// Lower bands are drawn first. Within a band, the order is whatever saves calls.
  void add(const ResidentChunk& resident, GroundDetail detail, const Culler& culler, int band);
  void sort();

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] std::span<const IndexRun> runs_of(const Entry& entry) const {
    return std::span(runs_).subspan(entry.first_run, entry.end_run - entry.first_run);
  }

 private:
  std::vector<Entry> entries_;
  std::vector<IndexRun> runs_;
  std::array<std::vector<IndexRun>, 2> found_;  ///< of the chunk being added: with the baked colour, and with detail
};

}  // namespace overland
