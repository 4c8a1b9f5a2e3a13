#include "engine/art/plants.h"

#include <cmath>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include "engine/kit/noise.h"
#include "engine/support/colour.h"
#include "engine/support/image_filters.h"

namespace overland {
namespace {

constexpr glm::vec3 kBark(84, 64, 46);
constexpr glm::vec3 kSnowOnLeaves(214, 220, 230);

/// Paints at twice the size, for smooth edges. Lengths are in the plant's heights, from the foot of its trunk.
class PlantPainter {
 public:
  PlantPainter(const PlantLook& look, uint32_t seed) : look_(look), seed_(seed), foliage_(to_vec3(look.foliage)) {}

  Image paint() {
    switch (look_.shape) {
      case PlantShape::kBroadleaf:
        branch({0, 0}, 0, 0.24F, 0.034F, 3);
        crown({0, 0.6F}, {0.31F, 0.3F}, 34);
        break;
      case PlantShape::kConifer: conifer(); break;
      case PlantShape::kPalm: palm(); break;
      case PlantShape::kBare: branch({0, 0}, 0, 0.27F, 0.034F, 6); break;
      case PlantShape::kBush: crown({0, 0.4F}, {0.5F, 0.36F}, 26); break;
      case PlantShape::kCactus: cactus(); break;
    }
    return halved(picture_);
  }

 private:
  float random(float low = 0, float high = 1) { return low + (high - low) * hash_unit(draws_++, 0, seed_); }
  static glm::vec2 towards(float angle) { return {std::sin(angle), std::cos(angle)}; }

  /// A disc lit from the upper left; `roundness` 0 leaves it flat.
  void dot(glm::vec2 centre, float radius, glm::vec3 colour, float roundness = 0) {
    const glm::vec2 scale = glm::vec2(1 / plant_aspect(look_.shape), -1) * static_cast<float>(picture_.width());
    const glm::vec2 middle = centre * scale + glm::vec2(0.5F, 1) * static_cast<float>(picture_.width());
    const glm::vec2 radii = glm::max(glm::abs(scale) * radius, 0.8F);
    for (int y = static_cast<int>(middle.y - radii.y); y <= static_cast<int>(middle.y + radii.y); ++y) {
      for (int x = static_cast<int>(middle.x - radii.x); x <= static_cast<int>(middle.x + radii.x); ++x) {
        const glm::vec2 offset = (glm::vec2(x, y) + 0.5F - middle) / radii;
        if (picture_.contains(x, y) && glm::dot(offset, offset) <= 1)
          picture_(x, y) = to_rgba(colour * (1 - roundness * offset.x));
      }
    }
  }

  void stroke(glm::vec2 from, glm::vec2 to, glm::vec2 radii, glm::vec3 colour) {
    const int steps = 2 + static_cast<int>(glm::distance(from, to) * 250);
    for (int i = 0; i <= steps; ++i) {
      const float t = static_cast<float>(i) / static_cast<float>(steps);
      dot(glm::mix(from, to, t), glm::mix(radii.x, radii.y, t), colour * random(0.93F, 1.07F), 0.3F);
    }
  }

  void branch(glm::vec2 from, float angle, float length, float radius, int depth) {
    const glm::vec2 to = from + towards(angle) * length;
    stroke(from, to, {radius, radius * 0.7F}, look_.shape == PlantShape::kBare ? foliage_ : kBark);
    if (depth == 0) return;
    for (const float side : {-1.0F, 1.0F})
      branch(to, angle * 0.7F + side * random(0.2F, 0.65F), length * random(0.66F, 0.8F), radius * 0.68F, depth - 1);
  }

  /// `light` runs from -1 in the shade to 1 in the sun.
  glm::vec3 leaf(float light) {
    if (look_.snowy && light > random(0, 0.6F)) return kSnowOnLeaves * random(0.85F, 1);
    return foliage_ * (1.0F + light * glm::vec3(0.62F, 0.52F, 0.3F)) * random(0.85F, 1.15F);
  }

  void crown(glm::vec2 centre, glm::vec2 radii, int clumps) {
    constexpr glm::vec2 kToLight(-0.45F, 0.89F);
    for (int clump = 0; clump < clumps; ++clump) {
      // From the rim inwards, so that nearer clumps cover farther ones.
      const glm::vec2 place = towards(2.4F * static_cast<float>(clump)) *
                              std::sqrt(1 - static_cast<float>(clump) / static_cast<float>(clumps)) *
                              random(0.8F, 1.05F);
      const float size = radii.x * random(0.22F, 0.34F);
      for (int i = 0; i < 110; ++i) {
        const glm::vec2 within = towards(random(0, 6.283F)) * std::sqrt(random());
        dot(centre + place * radii + within * size, 0.014F,
            leaf(0.5F * glm::dot(place, kToLight) + 0.55F * glm::dot(within, kToLight)));
      }
    }
  }

  void conifer() {
    constexpr int kTiers = 11;
    stroke({0, 0}, {0, 0.97F}, {0.02F, 0.004F}, kBark);
    for (int tier = 0; tier < kTiers; ++tier) {
      const float rise = static_cast<float>(tier) / (kTiers - 1);
      const float reach = (0.235F - 0.205F * rise) * random(0.88F, 1.05F);
      for (int i = 0; i < static_cast<int>(2600 * reach); ++i) {
        const float side = random(-1, 1);
        const float down = random() * 0.6F + 0.4F * std::abs(side);
        dot({side * reach * (0.35F + 0.65F * down), 0.26F + 0.73F * rise - 0.16F * down}, 0.007F,
            leaf(0.9F * down - 0.55F - 0.4F * side + 0.25F * rise));
      }
    }
  }

  void palm() {
    const glm::vec2 top(random(-0.05F, 0.05F), 0.74F);
    stroke({0, 0}, {top.x * 0.2F, 0.35F}, {0.024F, 0.017F}, kBark * 1.4F);
    stroke({top.x * 0.2F, 0.35F}, top, {0.017F, 0.014F}, kBark * 1.4F);
    for (int frond = 0; frond < 15; ++frond) {
      const glm::vec2 heading = towards(random(0.1F, 1.9F) * (frond % 2 == 0 ? 1.0F : -1.0F));
      for (int i = 1; i <= 18; ++i) {
        const float t = static_cast<float>(i) / 18;
        const glm::vec2 at = top + heading * (0.33F * t) - glm::vec2(0, 0.13F * t * t);
        stroke(at, at + glm::vec2(heading.x * 0.02F, -0.07F * std::sin(0.4F + 2.4F * t)), {0.007F, 0.003F},
               leaf(0.7F * heading.y - 0.2F * heading.x));
      }
    }
  }

  void cactus() {
    for (const float side : {-1.0F, 1.0F}) {
      const glm::vec2 elbow(side * 0.18F, random(0.35F, 0.55F));
      stroke({0, elbow.y - 0.05F}, elbow, {0.045F, 0.045F}, foliage_ * 0.9F);
      stroke(elbow, elbow + glm::vec2(0, random(0.15F, 0.3F)), {0.047F, 0.04F}, foliage_);
    }
    stroke({0, 0}, {0, 0.92F}, {0.07F, 0.06F}, foliage_);
  }

  const PlantLook& look_;
  uint32_t seed_;
  glm::vec3 foliage_;
  int draws_ = 0;
  Image picture_{2 * kPlantPictureSide, 2 * kPlantPictureSide, {0, 0, 0, 0}};
};

}  // namespace

float plant_aspect(PlantShape shape) {
  switch (shape) {
    case PlantShape::kConifer:
    case PlantShape::kCactus: return 0.5F;
    case PlantShape::kBush: return 1.35F;
    default: return 0.82F;
  }
}

Image paint_plant(const PlantLook& look, uint32_t seed) { return PlantPainter(look, seed).paint(); }

}  // namespace overland
