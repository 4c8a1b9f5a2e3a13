#include "engine/stream/mesh_upkeep.h"

#include <cmath>
#include <utility>

#include <glm/geometric.hpp>

namespace overland {
namespace {

/// A chunk is meshed for the eye snapped to a grid this fine, relative to its distance. So a far chunk is meshed again
/// only when the camera has come a good way.
constexpr double kSnapPerDistance = 1.0 / 8;

Tolerance tolerance_for(const ResidentChunk& resident, const Layout& layout, const Camera& camera,
                        double error_pixels) {
  if (camera.orthographic_height) return {.fixed = error_pixels * camera.pixel_size(0)};
  const double snap = std::exp2(std::floor(std::log2(std::max(resident.distance * kSnapPerDistance, layout.spacing))));
  return {.eye = glm::round(camera.pose.position / snap) * snap, .per_distance = error_pixels * camera.pixel_size(1)};
}

/// A morph takes no longer than the last shape lasted, so it keeps up at any speed. One that would be too brief to
/// see is left out: the picture is then moving by far more than the mesh does.
void remesh(ResidentChunk& resident, const Layout& layout, const Tolerance& tolerance, int most_morph_frames,
            bool settles, uint64_t frame) {
  constexpr int kLeastMorphFrames = 3;
  const bool was_seen = std::exchange(resident.tended_in, frame) == frame - 1;
  const auto age = [&] { return static_cast<int>(std::min<uint64_t>(frame - resident.meshed_in, most_morph_frames)); };
  if (resident.meshed_for != tolerance) {
    // After a jump the old shape would be far too coarse to start from.
    const double step = resident.meshed_for ? glm::distance(resident.meshed_for->eye, tolerance.eye) : HUGE_VAL;
    const bool glides = was_seen && step <= std::max(resident.distance / 2, 4 * layout.spacing);
    resident.morph_frames = glides && age() >= kLeastMorphFrames ? age() : 0;
    if (resident.meshed_for && resident.morph_frames > 0) {
      triangulate_morph(resident.chunk, layout, *resident.meshed_for, tolerance, resident.triangulation);
    } else {
      triangulate(resident.chunk, layout, tolerance, resident.triangulation);
    }
    resident.meshed_for = tolerance;
    resident.meshed_in = frame;
    resident.mesh_outdated = true;
  }
  const int frames_left = std::min(resident.morph_frames, most_morph_frames) - age() - 1;
  resident.morph = frames_left > 0 ? static_cast<float>(frames_left) / static_cast<float>(resident.morph_frames) : 0;
  if (settles && resident.morph_frames > 0 && frames_left <= 0) {
    triangulate(resident.chunk, layout, tolerance, resident.triangulation);
    resident.morph_frames = 0;
    resident.mesh_outdated = true;
  }
}

/// The drawn chunk across `side`, unless it is finer: finer ones find this chunk themselves.
ResidentChunk* drawn_neighbour(ChunkKey key, Side side, uint64_t frame, ChunkCache& cache) {
  ChunkKey across = key;
  (axis_along(side) == 1 ? across.x : across.y) += side == kWest || side == kSouth ? -1 : 1;
  if (across.x < 0 || across.y < 0) return nullptr;
  for (; across != key; across = across.parent(), key = key.parent()) {
    ResidentChunk* resident = cache.find(across);
    if (resident != nullptr && resident->last_drawn == frame) return resident;
  }
  return nullptr;
}

void lend(const ResidentChunk& from, ResidentChunk& to, Side side_of_to) {
  borrow_vertices(to.triangulation.edges[side_of_to], from.triangulation.edges[opposite(side_of_to)], side_of_to,
                  to.next_borrowed);
}

void meet_neighbours(ResidentChunk& resident, uint64_t frame, ChunkCache& cache) {
  for (const Side side : kSides) {
    ResidentChunk* neighbour = drawn_neighbour(resident.chunk.key, side, frame, cache);
    if (neighbour == nullptr) continue;
    if (resident.chunk.torn_sides[side] && neighbour->chunk.key.level == 0) continue;
    lend(*neighbour, resident, side);
    if (neighbour->chunk.key.level > resident.chunk.key.level) lend(resident, *neighbour, opposite(side));
    if (neighbour->chunk.grid.stride > resident.chunk.grid.stride) resident.coarser_neighbours[side] = neighbour;
  }
}

}  // namespace

bool update_meshes(std::span<ResidentChunk* const> drawn, const Layout& layout, const Camera& camera,
                   const StreamSettings& settings, Remeshing remeshing, uint64_t frame, ChunkCache& cache) {
  bool is_settled = true;
  for (ResidentChunk* resident : drawn) {
    remesh(*resident, layout, tolerance_for(*resident, layout, camera, settings.error_pixels / camera.exaggeration),
           remeshing == Remeshing::kAtOnce ? 0 : settings.morph_frames, remeshing != Remeshing::kMorphing, frame);
    is_settled &= resident->morph_frames == 0;
    for (std::vector<glm::vec3>& vertices : resident->next_borrowed) vertices.clear();
    resident->coarser_neighbours = {};
  }
  if (settings.stitching) {
    for (ResidentChunk* resident : drawn) meet_neighbours(*resident, frame, cache);
  }
  for (ResidentChunk* resident : drawn) {
    if (resident->next_borrowed == resident->borrowed) continue;
    resident->borrowed = resident->next_borrowed;
    resident->mesh_outdated = true;
  }
  return is_settled;
}

}  // namespace overland
