#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/render/frame/culler.h"
#include "engine/render/gl/multi_draw.h"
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
  /// What one call draws.
  struct Batch {
    const ResidentChunk* resident;  ///< its first chunk
    const MapPage* page;
    Material material;
    bool is_wet;                  ///< it has open water
    std::span<const int> layers;  ///< their textures, if that is the material
    size_t first_run;
    size_t end_run;
  };

  void clear();
  /// Lower bands are drawn first. Within a band, the order is whatever saves calls.
  void add(const ResidentChunk& resident, GroundDetail detail, const Culler& culler, int band);
  /// After the last `add`.
  void make_batches(bool keeps_chunks_apart);

  [[nodiscard]] const std::vector<Batch>& batches() const { return batches_; }
  void draw(const Batch& batch, DrawStats& stats) const { sorted_runs_.draw(batch.first_run, batch.end_run, stats); }

 private:
  /// The runs of one chunk that have one material.
  struct Entry {
    uint64_t order;
    Batch own;
  };

  std::vector<Entry> entries_;
  std::vector<IndexRun> runs_;
  /// Of the chunk being added: with the baked colour and with detail, dry and then wet.
  std::array<std::vector<IndexRun>, 4> found_;
  std::vector<Batch> batches_;
  MultiDraw sorted_runs_;
};

}  // namespace overland
