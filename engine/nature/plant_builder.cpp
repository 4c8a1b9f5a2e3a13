#include "engine/nature/plant_builder.h"

#include <array>

#include <glm/geometric.hpp>

#include "engine/nature/dice.h"

namespace overland {
namespace {

glm::vec3 never_down(glm::vec3 normal) {
  normal = glm::normalize(normal);
  return glm::normalize(glm::vec3(normal.x, normal.y, std::max(normal.z, 0.02F)));
}

glm::vec3 place_of(const PlantVertex& vertex) { return vertex.anchor + vertex.offset; }

}  // namespace

void PlantBuilder::add_quads(size_t first, int columns, int rows) {
  for (int row = 0; row + 1 < rows; ++row) {
    for (int column = 0; column + 1 < columns; ++column) {
      for (const int corner : {0, 1, columns, columns, 1, columns + 1})
        model_.indices.push_back(static_cast<uint16_t>(first + row * columns + column + corner));
    }
  }
}

void PlantBuilder::tube(std::span<const Joint> joints, float rank, Foliage texture) {
  constexpr float kRepeatMetres = 1.6F;
  const int sides = joints[0].radius > 0.16F ? 7 : joints[0].radius > 0.06F ? 4 : 3;
  const size_t first = model_.vertices.size();
  glm::vec3 aside(1, 0.1F, 0.05F);
  float length = 0;
  for (size_t i = 0; i < joints.size(); ++i) {
    const glm::vec3 before = joints[i > 0 ? i - 1 : 0].at;
    const glm::vec3 axis = glm::normalize(joints[std::min(i + 1, joints.size() - 1)].at - before);
    aside = glm::normalize(aside - axis * glm::dot(aside, axis));  // carried along, so that the tube does not twist
    length += glm::distance(before, joints[i].at);
    for (int side = 0; side <= sides; ++side) {
      const float around = static_cast<float>(side) / static_cast<float>(sides);
      const glm::vec2 turn = heading_of(kFullTurn * around);
      const glm::vec3 out = aside * turn.x + glm::cross(axis, aside) * turn.y;
      model_.vertices.push_back({joints[i].at,
                                 rank,
                                 out * joints[i].radius,
                                 1,
                                 never_down(out),
                                 0,
                                 {around, length / kRepeatMetres, texture}});
    }
  }
  add_quads(first, sides + 1, static_cast<int>(joints.size()));
}

void PlantBuilder::card(glm::vec3 foot, glm::vec3 along, glm::vec3 across, glm::vec3 normal, Foliage texture,
                        float rank) {
  constexpr float kRounding = 0.35F;
  const size_t first = model_.vertices.size();
  for (const glm::vec2 corner : {glm::vec2(0, 1), {1, 1}, {0, 0}, {1, 0}}) {
    const glm::vec3 offset = along * (0.5F - corner.y) + across * (2 * corner.x - 1);
    model_.vertices.push_back({foot + along / 2.0F,
                               rank,
                               offset,
                               1,
                               never_down(glm::normalize(normal) + kRounding * glm::normalize(offset)),
                               1,
                               {corner, texture}});
  }
  add_quads(first, 2, 2);
}

void PlantBuilder::ribbon(std::span<const Rib> ribs, Foliage texture, float rank) {
  const size_t first = model_.vertices.size();
  for (size_t i = 0; i < ribs.size(); ++i) {
    const Rib& rib = ribs[i];
    const float v = 1 - static_cast<float>(i) / static_cast<float>(ribs.size() - 1);
    const std::array offsets{rib.left, glm::vec3(0), rib.right};
    for (size_t side = 0; side < offsets.size(); ++side) {
      const glm::vec3 lean = side == 1 ? glm::vec3(0) : 0.4F * glm::normalize(offsets.at(side));
      model_.vertices.push_back({rib.middle,
                                 rank,
                                 offsets.at(side),
                                 1,
                                 never_down(glm::normalize(rib.normal) + lean),
                                 rank > 0 ? 1.0F : 0.0F,
                                 {0.5F * static_cast<float>(side), v, texture}});
    }
  }
  add_quads(first, 3, static_cast<int>(ribs.size()));
}

void PlantBuilder::facet(std::span<const glm::vec3, 3> corners, std::span<const glm::vec3, 3> normals, Foliage texture,
                         glm::vec3 shades) {
  constexpr float kRepeatMetres = 1.5F;
  const glm::vec3 facing = glm::abs(normals[0] + normals[1] + normals[2]);
  for (size_t i = 0; i < corners.size(); ++i) {
    const glm::vec3 at = corners[i];
    const glm::vec2 uv =
        facing.z > std::max(facing.x, facing.y) ? glm::vec2(at) : glm::vec2(facing.x > facing.y ? at.y : at.x, at.z);
    model_.indices.push_back(static_cast<uint16_t>(model_.vertices.size()));
    model_.vertices.push_back(
        {at, 0, glm::vec3(0), shades[static_cast<int>(i)], never_down(normals[i]), 0, {uv / kRepeatMetres, texture}});
  }
}

/// The cards' areas are summed into voxels, through which rays climb to the sky (Beer's law).
void PlantBuilder::bake_openness(glm::vec3 size) {
  constexpr int kSide = 12;
  constexpr int kRays = 9;
  constexpr float kStopped = 0.2F;  // of the light that meets a card, with its gaps and its slant; by eye
  constexpr float kDarkest = 0.26F;
  constexpr float kDarkestSolid = 0.7F;  // a trunk is seen from under the leaves, where the eye has opened
  const auto voxel_of = [&](glm::vec3 at) {
    return glm::ivec3(glm::floor((at / size + glm::vec3(0.5F, 0.5F, 0)) * float{kSide}));
  };
  const auto is_inside = [](glm::ivec3 voxel) { return glm::clamp(voxel, 0, kSide - 1) == voxel; };
  Grid<float> density(kSide, kSide * kSide);
  for (size_t i = 0; i < model_.indices.size(); i += 3) {
    const auto corner = [&](size_t which) { return place_of(model_.vertices[model_.indices[i + which]]); };
    const auto texture = static_cast<Foliage>(model_.vertices[model_.indices[i]].texel.z);
    const glm::ivec3 voxel = voxel_of((corner(0) + corner(1) + corner(2)) / 3.0F);
    if (texture <= Foliage::kStone || !is_inside(voxel)) continue;
    density(voxel.x, voxel.y + kSide * voxel.z) +=
        glm::length(glm::cross(corner(1) - corner(0), corner(2) - corner(0))) / 2 *
        (texture == Foliage::kTwigs ? 0.2F : 1) * (kSide * kSide * kSide) / (size.x * size.y * size.z);
  }
  const float step = (size.x + size.z) / 2 / kSide;
  for (PlantVertex& vertex : model_.vertices) {
    float open = 0;
    for (int ray = 0; ray < kRays; ++ray) {
      const float up = (static_cast<float>(ray) + 0.5F) / kRays;
      const glm::vec3 way(heading_of(kGoldenTurn * static_cast<float>(ray)) * std::sqrt(1 - up * up), up);
      float depth = 0;
      for (glm::vec3 at = place_of(vertex) + way * step; is_inside(voxel_of(at)); at += way * step)
        depth += density(voxel_of(at).x, voxel_of(at).y + kSide * voxel_of(at).z);
      open += std::exp(-kStopped * step * depth) / kRays;
    }
    // The ground and the neighbours shade its foot.
    vertex.openness *=
        glm::mix(vertex.texel.z <= static_cast<float>(Foliage::kStone) ? kDarkestSolid : kDarkest, 1.0F, open) *
        std::clamp(0.75F + 0.6F * place_of(vertex).z / size.z, 0.4F, 1.0F);
  }
}

PlantModel PlantBuilder::finish() {
  glm::vec3 size(0);
  for (const PlantVertex& vertex : model_.vertices) {
    const glm::vec3 at = vertex.anchor + 0.8F * vertex.offset;  // a card's corners are empty
    size = glm::max(size, {glm::vec2(2 * glm::length(glm::vec2(at))), at.z});
  }
  bake_openness(size);
  model_.metres = {size.x, size.z};
  for (PlantVertex& vertex : model_.vertices) {
    vertex.anchor /= size;
    vertex.offset /= size;
    model_.radius = std::max(model_.radius, glm::distance(vertex.anchor + 0.8F * vertex.offset, glm::vec3(0, 0, 0.5F)));
  }
  std::vector<std::array<uint16_t, 3>> triangles(model_.indices.size() / 3);
  for (size_t i = 0; i < model_.indices.size(); ++i) triangles[i / 3].at(i % 3) = model_.indices[i];
  std::stable_sort(triangles.begin(), triangles.end(), [&](const auto& a, const auto& b) {
    return model_.vertices[a[0]].rank < model_.vertices[b[0]].rank;
  });
  for (size_t i = 0; i < model_.indices.size(); ++i) model_.indices[i] = triangles[i / 3].at(i % 3);
  return std::move(model_);
}

}  // namespace overland
