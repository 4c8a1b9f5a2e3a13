#pragma once

#include <algorithm>
#include <memory>
#include <span>

#include "engine/chunk/ground_mesh.h"
#include "engine/chunk/min_height_pyramid.h"

namespace overland {

/// The meshes that a chunk is drawn with: a seam for each `Side`, and its shape.
enum MeshPart : uint8_t { kShape = kSides.size(), kMeshParts };

/// A sketch's paint generation, which is never the latest.
constexpr int kSketchGeneration = -1;

/// What the renderer keeps for a chunk. It is destroyed with the chunk, on the render thread.
struct ChunkAttachment {
  virtual ~ChunkAttachment() = default;

  /// Replaces one of its meshes.
  virtual void store_mesh(MeshPart part, const GroundMesh& mesh) = 0;
  /// Replaces the outermost texels of its normal map.
  virtual void store_edge_normals(Side side, std::span<const Rgba> texels) = 0;
};

/// A node of the quadtree that is in memory. What every frame reads comes first.
struct alignas(64) ResidentChunk {
  enum class Detail : uint8_t { kEnough, kWaiting, kOverBudget };
  static constexpr uint8_t kAllSides = 0xF;

  ChunkOutline chunk;
  std::array<ResidentChunk*, 4> children{};  ///< by quarter: those in memory
  ResidentChunk* parent = nullptr;
  size_t bytes = 0;  ///< in main and video memory together, without meshes
  int paint_generation = 0;
  uint8_t child_mask = 0;  ///< bit q is set if quarter q has ground

  // Up to date for the root, and for the children of a chunk that is split.
  Detail detail = Detail::kEnough;
  uint8_t asked_for = 0;     ///< a bit for each child
  bool is_split = false;     ///< its children have taken its place
  double distance = 0;       ///< from the eye to the nearest point of its bounds
  uint64_t last_used = 0;    ///< counts selections
  uint64_t last_drawn = 0;   ///< counts selections
  uint64_t last_shown = 0;   ///< counts selections: keeps `last_drawn` of the frame before, once that is overwritten
  uint64_t last_tended = 0;  ///< counts plans: the last in which it was a leaf of the selection
  uint64_t last_seen = 0;    ///< counts plans: the last in which it was drawn
  double seen_until = 0;     ///< seconds

  Tolerance meshed_for;
  bool is_meshed_for_afar = false;  ///< as after a jump: its mesh is several times too coarse
  bool has_new_edges = true;        ///< since its neighbours were last told
  uint8_t stale_seams = kAllSides;  ///< a bit for each `Side`
  bool has_stale_normals = true;    ///< along its edges
  uint8_t sealed_sides = 0;         ///< those with a seam of its own
  bool is_lean = true;              ///< its mesh has no vertices that only a geomorph needed
  double meshed_at = 0;             ///< seconds, like the next
  double morph_ends = 0;
  double morph_rate = 0;  ///< in height per second

  std::unique_ptr<ChunkAttachment> attachment;
  MeshOutline shape;
  std::array<MeshBox, 4> seam_bounds{};
  MinHeightPyramid min_heights;
  std::shared_ptr<const Chunk> samples;  ///< shared with a worker while that meshes it
  /// By `Side`: the stride and paint generation of a coarser neighbour whose normals that edge shows; else 0.
  std::array<glm::ivec2, 4> edge_normals_from{};

  [[nodiscard]] bool is_sketch() const { return paint_generation == kSketchGeneration; }
  /// What is left of the largest geomorph offset.
  [[nodiscard]] float morph_at(double seconds) const {
    return static_cast<float>(std::max(morph_ends - seconds, 0.0) * morph_rate);
  }
};

}  // namespace overland
