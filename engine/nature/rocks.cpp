#include "engine/nature/rocks.h"

#include <array>

#include <glm/geometric.hpp>
#include <glm/vec4.hpp>

// Lengths are in metres, and by eye.
namespace overland {
namespace {

/// Its normals lean a little away from `middle`, which wears the edges.
void add_rock_face(const std::array<glm::vec3, 3>& corners, glm::vec3 middle, glm::vec3 shades, PlantBuilder& builder) {
  const glm::vec3 flat = glm::normalize(glm::cross(corners[1] - corners[0], corners[2] - corners[0]));
  std::array<glm::vec3, 3> normals{};
  for (size_t i = 0; i < corners.size(); ++i) normals.at(i) = flat + 0.25F * glm::normalize(corners.at(i) - middle);
  builder.facet(corners, normals, Foliage::kStone, shades);
}

/// An irregular prism, which is darkest under its own overhang.
void add_rock_bed(glm::vec3 foot, glm::vec3 size, Dice& dice, PlantBuilder& builder) {
  constexpr int kSides = 7;
  constexpr float kDip = 0.22F;
  const float tone = dice.roll(0.6F, 1);
  const float start = dice.roll(0, kFullTurn);
  std::array<glm::vec3, kSides> lower{};
  std::array<glm::vec3, kSides> upper{};
  for (int i = 0; i < kSides; ++i) {
    const glm::vec2 way = heading_of(start + kFullTurn * (static_cast<float>(i) + dice.roll(-0.35F, 0.35F)) / kSides);
    const glm::vec2 out = way * glm::vec2(size) * dice.roll(0.7F, 1.1F);
    lower.at(i) = foot + glm::vec3(out, kDip * out.x);
    const float rise = size.z * dice.roll(0.6F, 1.35F);
    upper.at(i) = foot + glm::vec3(out * dice.roll(0.82F, 1.02F), kDip * out.x + rise);
  }
  const glm::vec3 top = foot + glm::vec3(0, 0, 1.15F * size.z);
  for (int i = 0; i < kSides; ++i) {
    const int next = (i + 1) % kSides;
    const float own = tone * dice.roll(0.8F, 1);
    add_rock_face({lower.at(i), lower.at(next), upper.at(next)}, foot, own * glm::vec3(0.4F, 0.4F, 1), builder);
    add_rock_face({lower.at(i), upper.at(next), upper.at(i)}, foot, own * glm::vec3(0.4F, 1, 1), builder);
    add_rock_face({upper.at(i), upper.at(next), top}, foot, tone * glm::vec3(1, 1, 0.55F), builder);
  }
}

}  // namespace

void hew_boulder(Dice& dice, PlantBuilder& builder) {
  constexpr int kColumns = 14;
  constexpr int kRows = 7;
  std::array<glm::vec4, 16> planes{};
  for (glm::vec4& plane : planes) {
    const glm::vec3 normal = dice.direction();
    plane = {normal, dice.roll(0.48F, 0.85F)};
  }
  const auto point = [&](int column, int row) {
    const float down = 2.2F * static_cast<float>(row) / kRows;
    const glm::vec3 way(heading_of(kFullTurn * static_cast<float>(column % kColumns) / kColumns) * std::sin(down),
                        std::cos(down));
    float reach = 1;
    for (const glm::vec4 plane : planes)
      reach = std::min(reach, plane.w / std::max(glm::dot(way, glm::vec3(plane)), 0.01F));
    return way * reach * glm::vec3(1.2F, 0.95F, 0.9F) + glm::vec3(0, 0, 0.3F);
  };
  const auto add = [&](const std::array<glm::vec3, 3>& corners) { add_rock_face(corners, {}, glm::vec3(1), builder); };
  for (int row = 0; row < kRows; ++row) {
    for (int column = 0; column < kColumns; ++column) {
      add({point(column, row), point(column, row + 1), point(column + 1, row + 1)});
      if (row > 0) add({point(column, row), point(column + 1, row + 1), point(column + 1, row)});
    }
  }
}

void hew_crag(Dice& dice, PlantBuilder& builder) {
  constexpr int kButtresses = 4;
  for (int i = 0; i < kButtresses; ++i) {
    const glm::vec2 place = i == 0 ? glm::vec2(0) : heading_of(kGoldenTurn * static_cast<float>(i)) * 1.5F;
    const float top = i == 0 ? 4.2F : dice.roll(2.2F, 3.5F);
    for (float level = 0; level < top;) {
      const float thickness = dice.roll(0.25F, 1.5F);
      const glm::vec2 shift = 0.25F * glm::vec2(dice.direction());
      const float radius = (i == 0 ? 2.1F : 1.35F) * (1 - 0.45F * level * level / (top * top));
      add_rock_bed({place + shift, level}, {radius, 0.85F * radius, thickness}, dice, builder);
      level += 0.8F * thickness;
    }
  }
}

}  // namespace overland
