#include "engine/stream/seam_upkeep.h"

#include <utility>

#include "engine/chunk/seams.h"

namespace overland {
namespace {

/// The bit of a quarter's number that tells a side's half from the other.
int bit_across(Side side) { return axis_along(side) == 1 ? 1 : 2; }
bool is_on(Side side, int quarter) { return ((quarter & bit_across(side)) != 0) == (side == kEast || side == kNorth); }

/// Across `side`: the node of the same level, or else the coarser leaf that is there instead. Null where there is no
/// ground.
ResidentChunk* neighbour_of(const ResidentChunk& node, Side side) {
  if (node.parent == nullptr) return nullptr;
  const int quarter = quarter_of(node.chunk.key);
  ResidentChunk* holder = is_on(side, quarter) ? neighbour_of(*node.parent, side) : node.parent;
  return holder != nullptr && holder->is_split ? holder->children[quarter ^ bit_across(side)] : holder;
}

/// From south or west.
template <typename Visit>
void for_leaves_on(Side side, ResidentChunk* node, const Visit& visit) {
  if (node == nullptr) return;
  if (!node->is_split) return visit(*node);
  for (int quarter = 0; quarter < 4; ++quarter) {
    if (is_on(side, quarter)) for_leaves_on(side, node->children[quarter], visit);
  }
}

bool owns_seam(const ResidentChunk& leaf, Side side, const ResidentChunk& neighbour) {
  if (neighbour.is_split) return true;
  const bool is_left_open = leaf.chunk.torn_sides[side];
  return neighbour.chunk.key.level == leaf.chunk.key.level && (side == kEast || side == kNorth) && !is_left_open;
}

size_t mend_normals(ResidentChunk& leaf, const std::array<ResidentChunk*, 4>& neighbours) {
  if (!leaf.chunk.has_normal_map) return 0;
  std::array<glm::ivec2, 4> lenders{};
  for (const Side side : kSides) {
    // A neighbour has no normal map while it waits to be painted for another view.
    const ResidentChunk* other = neighbours[side];
    if (other != nullptr && !other->is_split && other->chunk.grid.stride > leaf.chunk.grid.stride &&
        other->chunk.has_normal_map)
      lenders[side] = {other->chunk.grid.stride, other->paint_generation};
  }
  const std::array<glm::ivec2, 4> before = std::exchange(leaf.edge_normals_from, lenders);
  if (before == lenders) return 0;
  // Edges share their corners, so the stitched ones are all written again, and last.
  std::array<Rgba, kChunkCells + 1> storage;
  const std::span<Rgba> texels = std::span(storage).first(leaf.chunk.grid.count.x);
  size_t written = 0;
  for (const Side side : kSides) {
    if (lenders[side].x != 0 || before[side].x == 0) continue;
    leaf.attachment->store_edge_normals(side, leaf.samples->edge_normals[side]);
    ++written;
  }
  for (const Side side : kSides) {
    if (lenders[side].x == 0) continue;
    stitch_normals(*leaf.samples, side, *neighbours[side]->samples, texels);
    leaf.attachment->store_edge_normals(side, texels);
    ++written;
  }
  return written * texels.size_bytes();
}

}  // namespace

void SeamUpkeep::mark_around(ResidentChunk& leaf) {
  leaf.stale_seams = ResidentChunk::kAllSides;
  for (const Side side : kSides) {
    for_leaves_on(opposite(side), neighbour_of(leaf, side),
                  [&](ResidentChunk& other) { other.stale_seams |= static_cast<uint8_t>(1 << opposite(side)); });
  }
}

size_t SeamUpkeep::mend(ResidentChunk& leaf, bool stitching, bool with_normals) {
  const uint8_t stale = std::exchange(leaf.stale_seams, 0);
  leaf.has_stale_normals |= stale != 0;
  const bool mends_normals = with_normals && std::exchange(leaf.has_stale_normals, false);
  std::array<ResidentChunk*, 4> neighbours{};
  size_t bytes = 0;
  for (const Side side : kSides) {
    const bool is_stale = (stale >> side & 1) != 0;
    if (stitching && (is_stale || mends_normals)) neighbours[side] = neighbour_of(leaf, side);
    if (is_stale) bytes += mend_seam(leaf, side, neighbours[side]);
  }
  return bytes + (mends_normals ? mend_normals(leaf, neighbours) : 0);
}

size_t SeamUpkeep::mend_seam(ResidentChunk& leaf, Side side, ResidentChunk* neighbour) {
  facing_.clear();
  if (neighbour != nullptr && owns_seam(leaf, side, *neighbour)) {
    for_leaves_on(opposite(side), neighbour,
                  [&](const ResidentChunk& other) { extend_edge(facing_, other.shape.edges[opposite(side)], side); });
  }
  seal(leaf.shape.edges[side], facing_, side, strip_);
  const auto bit = static_cast<uint8_t>(1 << side);
  if (strip_.indices.empty() && (leaf.sealed_sides & bit) == 0) return 0;
  leaf.sealed_sides = static_cast<uint8_t>(strip_.indices.empty() ? leaf.sealed_sides & ~bit : leaf.sealed_sides | bit);
  MeshBox& bounds = leaf.seam_bounds[side] = {glm::vec3(HUGE_VALF), glm::vec3(-HUGE_VALF)};
  for (const glm::vec3& vertex : strip_.vertices)
    bounds = {glm::min(bounds.low, vertex), glm::max(bounds.high, vertex)};
  pack_seam(strip_, leaf.chunk, side, packed_);
  leaf.attachment->store_mesh(static_cast<MeshPart>(side), packed_);
  return packed_.bytes();
}

}  // namespace overland
