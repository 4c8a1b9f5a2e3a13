#include "engine/nature/impostor.h"

#include <array>
#include <bit>

#include <glm/geometric.hpp>

#include "engine/support/colour.h"

namespace overland {
namespace {

constexpr int kViewSide = kImpostorSide / kImpostorViews;
constexpr int kSplatSide = 2 * kViewSide;

/// Points of the surface, within a ball of radius 1. The coordinates are apart, for SIMD.
struct Surfels {
  std::array<std::vector<float>, 3> places;
  std::vector<Rgba> looks;
};

void sample_triangle(const std::array<const PlantVertex*, 3>& corners, float radius, const Image& texture,
                     Surfels& surfels) {
  constexpr float kPerPixel = 1.7F;                   // enough to leave a solid without holes
  constexpr glm::vec2 kEvenStep(0.75488F, 0.56984F);  // Roberts's R2 sequence
  std::array<glm::vec3, 3> places{};
  for (size_t i = 0; i < places.size(); ++i)
    places.at(i) = (corners.at(i)->anchor + corners.at(i)->offset - glm::vec3(0, 0, 0.5F)) / radius;
  const float pixels =
      glm::length(glm::cross(places[1] - places[0], places[2] - places[0])) * (kSplatSide * kSplatSide / 8.0F);
  const float start = 0.37F * static_cast<float>(surfels.looks.size() % 97);
  for (int i = static_cast<int>(kPerPixel * pixels + glm::fract(start)); i > 0; --i) {
    glm::vec2 at = glm::fract(kEvenStep * static_cast<float>(i) + start);
    if (at.x + at.y > 1) at = 1.0F - at;
    const auto mixed = [&](auto member) {
      return corners[0]->*member * (1 - at.x - at.y) + corners[1]->*member * at.x + corners[2]->*member * at.y;
    };
    const glm::ivec2 uv = glm::vec2(mixed(&PlantVertex::texel)) * static_cast<float>(texture.width());
    const Rgba texel = texture(uv.x & (texture.width() - 1), uv.y & (texture.height() - 1));
    const glm::vec3 place = places[0] + (places[1] - places[0]) * at.x + (places[2] - places[0]) * at.y;
    if (texel.a < 128 || glm::dot(place, place) > 0.98F) continue;
    const float tone =
        static_cast<float>(texel.r) / static_cast<float>(texel.a) * std::sqrt(mixed(&PlantVertex::openness));
    const float ramp = glm::mix(kImpostorBlack, 2 * texel.g > texel.a ? 0.0F : 1.0F, tone);
    for (int axis = 0; axis < 3; ++axis) surfels.places.at(axis).push_back(place[axis]);
    surfels.looks.push_back(to_rgba(255.0F * glm::vec3(ramp, 0.5F + 0.5F * glm::vec2(mixed(&PlantVertex::normal)))));
  }
}

/// For each pixel: the nearest surfel's number plus 1, below its depth; 0 if there is none.
void splat(const Surfels& surfels, glm::ivec2 view, std::vector<uint32_t>& nearest) {
  constexpr size_t kBatch = 256;
  const glm::vec2 square = glm::vec2(view) * (2.0F / (kImpostorViews - 1)) - 1.0F;
  const glm::vec2 level = glm::vec2(square.x + square.y, square.x - square.y) / 2.0F;
  const glm::vec3 to_eye = glm::normalize(glm::vec3(level, 1 - std::abs(level.x) - std::abs(level.y)));
  const glm::vec3 right = glm::normalize(glm::vec3(-to_eye.y, to_eye.x, 0));
  const glm::vec3 up = glm::cross(to_eye, right);
  std::fill(nearest.begin(), nearest.end(), 0);
  std::array<int, kBatch> pixels{};
  std::array<int, kBatch> depths{};
  for (size_t first = 0; first < surfels.looks.size(); first += kBatch) {
    const size_t count = std::min(kBatch, surfels.looks.size() - first);
    const float* x = &surfels.places[0][first];
    const float* y = &surfels.places[1][first];
    const float* z = &surfels.places[2][first];
    for (size_t i = 0; i < count; ++i) {
      const auto along = [&](glm::vec3 axis, float side) {
        return static_cast<int>((x[i] * axis.x + y[i] * axis.y + z[i] * axis.z + 1) * (side / 2));
      };
      pixels[i] = along(up, kSplatSide) * kSplatSide + along(right, kSplatSide);
      depths[i] = along(to_eye, 2048) << 20;
    }
    for (size_t i = 0; i < count; ++i)
      nearest[pixels[i]] = std::max(nearest[pixels[i]], static_cast<uint32_t>(depths[i] + first + i + 1));
  }
}

}  // namespace

Impostor bake_impostor(const PlantModel& model, std::span<const Image> foliage) {
  Surfels surfels;
  for (size_t i = 0; i < model.indices.size(); i += 3) {
    const auto corner = [&](size_t which) { return &model.vertices[model.indices[i + which]]; };
    sample_triangle({corner(0), corner(1), corner(2)}, model.radius, foliage[static_cast<size_t>(corner(0)->texel.z)],
                    surfels);
  }
  std::vector<uint32_t> quarters(1, 0);  // a quarter of each look, so that four can be added as whole words
  for (const Rgba look : surfels.looks) quarters.push_back(std::bit_cast<uint32_t>(look) >> 2 & 0x3F3F3F3F);

  Impostor made{Image(kImpostorSide, kImpostorSide)};
  std::vector<uint32_t> nearest(size_t{kSplatSide} * kSplatSide);
  for (int view = 0; view < kImpostorViews * kImpostorViews; ++view) {
    const glm::ivec2 cell(view % kImpostorViews, view / kImpostorViews);
    splat(surfels, cell, nearest);
    for (int y = 0; y < kViewSide; ++y) {
      for (int x = 0; x < kViewSide; ++x) {
        const auto look = [&](int offset) { return quarters[nearest[2 * (y * kSplatSide + x) + offset] & 0xFFFFF]; };
        made.atlas(cell.x * kViewSide + x, cell.y * kViewSide + y) =
            std::bit_cast<Rgba>(look(0) + look(1) + look(kSplatSide) + look(kSplatSide + 1));
      }
    }
  }
  glm::dvec2 sum(0);
  for (const Rgba texel : made.atlas.values()) {
    const double lead = texel.r - kImpostorBlack * texel.a;
    if (lead > 0) sum += glm::dvec2(lead / (1 - kImpostorBlack), texel.a);
  }
  if (sum.x > 0) made.leaf_tone = static_cast<float>(sum.x / sum.y);
  return made;
}

}  // namespace overland
