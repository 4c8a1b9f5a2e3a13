#include "engine/nature/works.h"

#include <array>
#include <cmath>

#include <glm/geometric.hpp>

// Lengths are in metres, and by eye.
namespace overland {
namespace {

/// A box whose underside may slope: it lies at `low.z` at the first end, and at `far_foot` at the other.
void add_block(glm::vec3 low, glm::vec3 high, float far_foot, Foliage texture, PlantBuilder& builder) {
  constexpr std::array<std::array<int, 4>, 6> kFaces{
      {{4, 5, 7, 6}, {0, 2, 3, 1}, {0, 1, 5, 4}, {3, 2, 6, 7}, {2, 0, 4, 6}, {1, 3, 7, 5}}};
  const auto corner = [&](int bits) {
    const bool is_far = (bits & 1) != 0;
    return glm::vec3(is_far ? high.x : low.x, (bits & 2) != 0 ? high.y : low.y,
                     (bits & 4) != 0 ? high.z
                     : is_far        ? far_foot
                                     : low.z);
  };
  for (const auto& [a, b, c, d] : kFaces) {
    const glm::vec3 normal = glm::normalize(glm::cross(corner(c) - corner(a), corner(d) - corner(b)));
    builder.facet(std::array{corner(a), corner(b), corner(c)}, std::array{normal, normal, normal}, texture);
    builder.facet(std::array{corner(a), corner(c), corner(d)}, std::array{normal, normal, normal}, texture);
  }
}

}  // namespace

void build_bridge_span(PlantBuilder& builder) {
  constexpr float kHalf = kSpanMetres / 2;
  constexpr float kHalfWidth = 3.6F;
  constexpr float kDeck = 2.75F;  // just over a river's banks
  constexpr float kHalfArch = 6.4F;
  constexpr int kStones = 10;
  const auto underside = [](float x) {
    return 2.4F * std::sqrt(std::max(1 - x * x / (kHalfArch * kHalfArch), 0.0F)) - 0.2F;
  };
  for (int i = 0; i < kStones; ++i) {
    const auto at = [](int joint) { return -kHalfArch * std::cos(3.14159F * static_cast<float>(joint) / kStones); };
    add_block({at(i), -kHalfWidth, underside(at(i))}, {at(i + 1), kHalfWidth, kDeck}, underside(at(i + 1)),
              Foliage::kStone, builder);
  }
  for (const float side : {-1.0F, 1.0F}) {
    const float pier = side * (kHalf + kHalfArch) / 2;
    const float half_pier = (kHalf - kHalfArch) / 2;
    add_block({pier - half_pier, -kHalfWidth - 0.5F, -0.5F}, {pier + half_pier, kHalfWidth + 0.5F, kDeck}, -0.5F,
              Foliage::kStone, builder);
    add_block({-kHalf, side * kHalfWidth - 0.25F, kDeck - 0.2F}, {kHalf, side * kHalfWidth + 0.25F, kDeck + 0.9F},
              kDeck - 0.2F, Foliage::kStone, builder);
  }
}

void build_jetty(PlantBuilder& builder) {
  constexpr int kPiles = 4;
  constexpr float kHalfWidth = 2.4F;
  add_block({-kSpanMetres / 2, -kHalfWidth, 1.15F}, {kSpanMetres / 2, kHalfWidth, 1.45F}, 1.15F, Foliage::kBark,
            builder);
  for (int i = 0; i < 2 * kPiles; ++i) {
    const glm::vec2 at(kSpanMetres * ((static_cast<float>(i % kPiles) + 0.5F) / kPiles - 0.5F),
                       i < kPiles ? -kHalfWidth : kHalfWidth);
    builder.tube(std::array<PlantBuilder::Joint, 3>{{{{at, -0.5F}, 0.22F}, {{at, 2.2F}, 0.2F}, {{at, 2.25F}, 0.01F}}},
                 0);
  }
}

}  // namespace overland
