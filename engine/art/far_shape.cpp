#include "engine/art/far_shape.h"

#include <glm/geometric.hpp>

#include "engine/support/colour.h"
#include "engine/support/image_filters.h"

namespace overland {
namespace {

/// The same triangles in one part, with each picture's mean colour in its vertices.
ModelMesh without_pictures(const ModelMesh& mesh) {
  ModelMesh plain{mesh.vertices, {{.indices = {}, .has_glass = true}}};
  for (const ModelPart& part : mesh.parts) {
    const glm::vec4 mean = part.picture ? mean_colour(*part.picture) / 255.0F : glm::vec4(1);
    for (const uint32_t index : part.indices)
      plain.vertices[index].colour = to_rgba(to_vec4(mesh.vertices[index].colour) * mean);
    plain.parts[0].indices.insert(plain.parts[0].indices.end(), part.indices.begin(), part.indices.end());
  }
  return plain;
}

/// Sums over the triangles that stand upright, or over those that face up.
struct Tally {
  glm::vec4 colour{0};
  float area = 0;

  [[nodiscard]] Rgba mean() const { return to_rgba(colour / std::max(area, 1e-6F)); }
};

struct Measures {
  Box bounds{glm::dvec3(HUGE_VAL), glm::dvec3(-HUGE_VAL)};
  Tally walls;
  Tally roofs;
  float volume = 0;  ///< under the roofs, down to height 0
};

Measures measures_of(const ModelMesh& plain) {
  Measures measures;
  const std::vector<uint32_t>& indices = plain.parts[0].indices;
  for (size_t i = 0; i + 2 < indices.size(); i += 3) {
    const auto corner = [&](size_t k) { return plain.vertices[indices[i + k]].position; };
    const glm::vec3 across = glm::cross(corner(1) - corner(0), corner(2) - corner(0)) / 2.0F;
    const auto count = [&](Tally& tally, float area) {
      tally = {tally.colour + to_vec4(plain.vertices[indices[i]].colour) * area, tally.area + area};
    };
    if (across.z > 0) count(measures.roofs, across.z);
    if (std::abs(across.z) < 0.3F * glm::length(across)) count(measures.walls, glm::length(across));
    measures.volume += std::max(across.z, 0.0F) * (corner(0).z + corner(1).z + corner(2).z) / 3;
    for (size_t k = 0; k < 3; ++k) measures.bounds = measures.bounds.joined({corner(k), corner(k)});
  }
  return measures;
}

void add_quad(const std::array<glm::vec3, 4>& corners, Rgba colour, ModelMesh& mesh) {
  const glm::vec3 across = glm::cross(corners[2] - corners[0], corners[3] - corners[1]);
  if (glm::length(across) == 0) return;
  const auto first = static_cast<uint32_t>(mesh.vertices.size());
  for (const glm::vec3& corner : corners) mesh.vertices.push_back({corner, glm::normalize(across), {}, colour});
  for (const uint32_t k : {0, 1, 2, 0, 2, 3}) mesh.parts[0].indices.push_back(first + k);
}

}  // namespace

ModelMesh far_shape(const ModelMesh& mesh) {
  constexpr size_t kIndicesOfShape = 54;
  constexpr float kLeastCovered = 0.7F;
  ModelMesh plain = without_pictures(mesh);
  const Measures measures = measures_of(plain);
  const glm::vec3 low = measures.bounds.min;
  const glm::vec3 high = measures.bounds.max;
  const glm::vec2 size = high - low;
  if (plain.parts[0].indices.size() <= kIndicesOfShape || measures.walls.area == 0 ||
      measures.roofs.area <= kLeastCovered * size.x * size.y)
    return plain;

  // The roof rises as far above the mean height as the eaves lie below it, and is as steep as a house's at most.
  const float mean_height = std::clamp(measures.volume / measures.roofs.area, low.z, high.z);
  const float rise = std::min({high.z - mean_height, mean_height - low.z, std::min(size.x, size.y) / 4});
  const float inset = std::min(2 * rise, std::min(size.x, size.y) / 2);
  const auto corner = [&](int k, float drawn_in, float z) {
    return glm::vec3((k + 1) % 4 < 2 ? low.x + drawn_in : high.x - drawn_in,
                     k % 4 < 2 ? low.y + drawn_in : high.y - drawn_in, z);
  };
  const auto eave = [&](int k) { return corner(k, 0, mean_height - rise); };
  const auto ridge = [&](int k) { return corner(k, inset, mean_height + rise); };
  ModelMesh shape{{}, {{.indices = {}, .has_glass = true}}};
  for (int k = 0; k < 4; ++k) {
    add_quad({corner(k, 0, low.z), corner(k + 1, 0, low.z), eave(k + 1), eave(k)}, measures.walls.mean(), shape);
    add_quad({eave(k), eave(k + 1), ridge(k + 1), ridge(k)}, measures.roofs.mean(), shape);
  }
  add_quad({ridge(0), ridge(1), ridge(2), ridge(3)}, measures.roofs.mean(), shape);
  return shape;
}

}  // namespace overland
