#include "engine/sources/tes/border.h"

#include "engine/support/colour.h"

namespace overland::tes {
namespace {

constexpr int kVisibleColourStep = 16;       ///< of 255
constexpr float kVisibleTextureStep = 0.5F;  ///< share of the blend that differs
constexpr int kLeastTextureSeamVertices = 3;

float blend_difference(const std::vector<TextureWeights>& a, glm::ivec2 in_a, const std::vector<TextureWeights>& b,
                       glm::ivec2 in_b) {
  int shared = 0;
  for (const TextureWeights& first : a) {
    for (const TextureWeights& second : b) {
      if (first.texture == second.texture)
        shared += std::min(first.weights(in_a.x, in_a.y), second.weights(in_b.x, in_b.y));
    }
  }
  return 1 - static_cast<float>(shared) / 255;
}

}  // namespace

Worst compare_with_floor(const Cell& cell, glm::ivec2 step, float floor) {
  const int across = cell.land.heights.width() - 1;
  Worst worst;
  for (int i = 0; i <= across; ++i) {
    const glm::ivec2 vertex = (1 - glm::abs(step)) * i + glm::max(step, 0) * across;
    worst.note(std::abs(cell.land.heights(vertex.x, vertex.y) - floor), 0, vertex);
  }
  return worst;
}

BorderFaults compare_border(const Cell& cell, const Cell& other, glm::ivec2 step) {
  const int across = cell.land.heights.width() - 1;
  BorderFaults faults;
  for (int i = 0; i <= across; ++i) {
    const glm::ivec2 theirs = (1 - step) * i;
    const glm::ivec2 ours = theirs + step * across;
    const auto note = [&](SeamKind kind, float value, float limit) {
      faults[kind].worst.note(value, limit, ours);
      faults[kind].vertices[i] = value > limit;
    };
    note(kHeightSeam, std::abs(cell.land.heights(ours.x, ours.y) - other.land.heights(theirs.x, theirs.y)), 0);
    const glm::vec3 tints = glm::abs(to_vec3(cell.colour(ours)) - to_vec3(other.colour(theirs)));
    note(kColourSeam, std::max({tints.r, tints.g, tints.b}), kVisibleColourStep);
    const auto [our_quadrant, our_vertex] = quadrant_of(ours, across);
    const auto [their_quadrant, their_vertex] = quadrant_of(theirs, across);
    note(kTextureSeam,
         blend_difference(cell.quadrants[our_quadrant], our_vertex, other.quadrants[their_quadrant], their_vertex),
         kVisibleTextureStep);
  }
  if (faults[kTextureSeam].worst.count < kLeastTextureSeamVertices) faults[kTextureSeam] = {};
  return faults;
}

}  // namespace overland::tes
