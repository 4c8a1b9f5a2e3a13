#include "engine/art/canvas.h"

#include <cmath>
#include <numbers>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "engine/kit/noise.h"
#include "engine/support/colour.h"

namespace overland {
namespace {

constexpr float kTwoPi = 2 * std::numbers::pi_v<float>;
/// Pavings ignore the canvas's seed for their layout, so that variations of one pattern line up.
constexpr uint32_t kLayoutSeed = 11;

glm::ivec2 wrap(glm::ivec2 cell, glm::ivec2 period) { return (cell % period + period) % period; }

glm::vec2 wobbled(glm::vec2 at, float amount, uint32_t seed) {
  return at + amount * 2 * glm::vec2(tiling_noise(at.x, at.y, 9, 9, seed), tiling_noise(at.x, at.y, 9, 9, seed + 1));
}

/// The highest of some skewed pyramids, one to a cell. Its mean is about 0.
float block_height(glm::vec2 at, glm::ivec2 cells, uint32_t seed) {
  at *= cells;
  float highest = -1;
  for (int i = 0; i < 9; ++i) {
    const glm::ivec2 cell = glm::ivec2(glm::floor(at)) + glm::ivec2(i % 3 - 1, i / 3 - 1);
    const glm::ivec2 id = wrap(cell, cells);
    const uint32_t bits = hash(id.x, id.y, seed);
    const glm::vec4 hashed = glm::vec4(bits & 255, bits >> 8 & 255, bits >> 16 & 255, bits >> 24) / 256.0F;
    const glm::vec2 offset = at - glm::vec2(cell) - glm::vec2(hashed);
    const float turn = 2 * hashed.z - 1;
    const float fall =
        std::max(std::abs(offset.x + turn * offset.y), std::abs(offset.y * (1 + 0.5F * hashed.w) - turn * offset.x));
    highest = std::max(highest, 0.3F + 0.35F * hashed.w - fall);
  }
  return highest;
}

}  // namespace

Canvas::Canvas(int side, uint32_t seed) : side_(side), seed_(seed), texels_(side, side) {}

template <typename Paint>
Canvas& Canvas::each_texel(const Paint& paint) {
  for (int y = 0; y < side_; ++y) {
    for (int x = 0; x < side_; ++x) paint((glm::vec2(x, y) + 0.5F) / static_cast<float>(side_), texels_(x, y));
  }
  return *this;
}

Canvas& Canvas::clouds(const Clouds& brush) {
  constexpr float kPersistence = 0.65F;
  const uint32_t seed = next_seed();
  return each_texel([&](glm::vec2 at, Texel& texel) {
    float noise = 0;
    float gain = 2;
    for (int octave = 0; octave < brush.octaves; ++octave, gain *= kPersistence) {
      noise += gain * tiling_noise(at.x, at.y, brush.waves.x << octave, brush.waves.y << octave, seed + octave);
    }
    texel.tone *= 1.0F + noise * brush.tone;
    texel.height += noise * brush.height;
  });
}

Canvas& Canvas::crags(const Clouds& brush) {
  constexpr float kPersistence = 0.36F;
  const uint32_t seed = next_seed();
  return each_texel([&](glm::vec2 at, Texel& texel) {
    const glm::vec2 bent = wobbled(at, 0.008F, seed);
    float sum = 0;
    float gain = 1;
    for (int octave = 0; octave < brush.octaves; ++octave, gain *= kPersistence)
      sum += gain * block_height(bent, brush.waves << octave, seed + 2 + octave);
    texel.tone *= 1.0F + sum * brush.tone;
    texel.height += sum * brush.height;
  });
}

Canvas& Canvas::dabs(const Dabs& brush) {
  const uint32_t seed = next_seed();
  const auto side = static_cast<float>(side_);
  for (int dab = 0; dab < brush.count; ++dab) {
    const auto random = [&](int which) { return hash_unit(dab, which, seed); };
    const glm::vec2 centre = glm::vec2(random(0), random(1)) * side;
    const glm::vec2 radii = glm::max(brush.radii * side * (0.6F + 0.8F * random(2)), 0.6F);
    const float angle = (random(3) - 0.5F) * brush.turn_spread * kTwoPi / 2;
    const glm::vec2 along(std::sin(angle), std::cos(angle));
    const glm::vec3 tone = brush.tone * (1 + (2 * random(4) - 1) * brush.tone_spread) *
                           (1.0F + (random(5) - 0.5F) * brush.tone_spread * glm::vec3(0.5F, 0.1F, -0.3F));
    const glm::ivec2 low = glm::floor(centre - std::max(radii.x, radii.y));
    const glm::ivec2 high = centre + std::max(radii.x, radii.y);
    for (int y = low.y; y <= high.y; ++y) {
      for (int x = low.x; x <= high.x; ++x) {
        const glm::vec2 offset = glm::vec2(x, y) + 0.5F - centre;
        const glm::vec2 local = glm::vec2(glm::dot(offset, along), offset.x * along.y - offset.y * along.x) / radii;
        const float inside = 1 - glm::dot(local, local);
        if (inside <= 0) continue;
        const float cover = saturate(inside * std::max(radii.y, 1.5F));
        Texel& texel = wrapped(x, y);
        texel.tone = glm::mix(texel.tone, tone, cover);
        texel.height = glm::mix(texel.height, 0.5F + brush.height * std::sqrt(inside), cover);
      }
    }
  }
  return *this;
}

template <typename Locate>
Canvas& Canvas::pave(const Paving& brush, const Locate& locate) {
  const uint32_t seed = next_seed();
  const float texel_size = 1 / static_cast<float>(side_);
  return each_texel([&](glm::vec2 at, Texel& texel) {
    const Piece piece = locate(wobbled(at, brush.wobble, kLayoutSeed) * glm::vec2(brush.pieces));
    const auto random = [&](uint32_t which) { return 2 * hash_unit(piece.id.x, piece.id.y, seed + which) - 1; };
    const glm::vec3 tone = 1.0F + brush.tone_spread * (random(0) + random(1) * glm::vec3(0.2F, 0, -0.2F));
    const float on_piece = smooth_step(brush.joint - texel_size, brush.joint + texel_size, piece.to_edge);
    const float raised = smooth_step(0, brush.joint + brush.bevel, piece.to_edge);
    texel.tone *= glm::mix(brush.joint_tone, tone, on_piece);
    texel.height += raised * (0.45F + 0.15F * random(2)) - 0.35F;
  });
}

Canvas& Canvas::stones(const Paving& brush) {
  const glm::vec2 piece_size = 1.0F / glm::vec2(brush.pieces);
  return pave(brush, [&](glm::vec2 at) {
    // The gap between the distances to the two nearest seeds (Worley, 1996) is about twice the distance to the joint.
    Piece piece{{0, 0}, 0};
    float nearest = 9;
    float second = 9;
    for (int i = 0; i < 9; ++i) {
      const glm::ivec2 cell = glm::ivec2(glm::floor(at)) + glm::ivec2(i % 3 - 1, i / 3 - 1);
      const glm::ivec2 id = wrap(cell, brush.pieces);
      const uint32_t bits = hash(id.x, id.y, kLayoutSeed);
      const glm::vec2 jitter = 0.1F + 0.8F * glm::vec2(bits & 0xFFFF, bits >> 16) * 0x1p-16F;
      const float distance = glm::length(glm::vec2(cell) + jitter - at);
      second = std::min(second, std::max(nearest, distance));
      if (distance < nearest) piece.id = id;
      nearest = std::min(nearest, distance);
    }
    piece.to_edge = (second - nearest) / 2 * std::sqrt(piece_size.x * piece_size.y);
    return piece;
  });
}

Canvas& Canvas::courses(const Paving& brush, float row_shift) {
  return pave(brush, [&](glm::vec2 at) {
    at.x += (static_cast<int>(std::floor(at.y)) & 1) != 0 ? row_shift : 0;
    const glm::vec2 to_edge = (0.5F - glm::abs(glm::fract(at) - 0.5F)) / glm::vec2(brush.pieces);
    return Piece{wrap(glm::floor(at), brush.pieces), std::min(to_edge.x, to_edge.y)};
  });
}

Canvas& Canvas::rings(const Paving& brush, int rings_per_piece) {
  const auto rings_per_unit = static_cast<float>(2 * rings_per_piece);
  return pave(brush, [&](glm::vec2 at) {
    const glm::vec2 offset = glm::fract(at) - 0.5F;
    const float radius = glm::length(offset);
    const float ring = std::min(std::floor(radius * rings_per_unit), rings_per_unit / 2);
    const float slices = 1 + 5 * ring;
    const float slice = (std::atan2(offset.y, offset.x) / kTwoPi + 0.5F) * slices;
    const bool is_corner = radius > 0.5F;
    float to_edge =
        is_corner ? radius - 0.5F : (0.5F - std::abs(glm::fract(radius * rings_per_unit) - 0.5F)) / rings_per_unit;
    if (ring > 0 && !is_corner)
      to_edge = std::min(to_edge, (0.5F - std::abs(glm::fract(slice) - 0.5F)) / slices * kTwoPi * radius);
    return Piece{{ring, is_corner ? 0 : slice}, to_edge / static_cast<float>(brush.pieces.x)};
  });
}

Canvas& Canvas::veins(int waves, float width, glm::vec3 tone, float height) {
  const uint32_t seed = next_seed();
  return each_texel([&](glm::vec2 at, Texel& texel) {
    const float field =
        tiling_noise(at.x, at.y, waves, waves, seed) + 0.3F * tiling_noise(at.x, at.y, 3 * waves, 3 * waves, seed + 1);
    const float cover = smooth_step(width * static_cast<float>(waves), 0, std::abs(field));
    texel.tone = glm::mix(texel.tone, tone, cover);
    texel.height += cover * height;
  });
}

Canvas& Canvas::furrows(int count, float wobble, glm::vec3 tone, float height) {
  return each_texel([&](glm::vec2 at, Texel& texel) {
    const float across = at.x + 2 * wobble * tiling_noise(at.x, at.y, 3, 3, kLayoutSeed);
    const float crest = 0.5F - 0.5F * std::cos(across * static_cast<float>(count) * kTwoPi);
    texel.tone *= glm::mix(glm::vec3(1), tone, crest);
    texel.height += (crest - 0.5F) * height;
  });
}

Canvas& Canvas::emboss(float strength) {
  const float gain = strength * static_cast<float>(side_) / 128;
  for (int y = 0; y < side_; ++y) {
    for (int x = 0; x < side_; ++x) {
      const float rise =
          wrapped(x + 1, y).height - wrapped(x - 1, y).height + wrapped(x, y + 1).height - wrapped(x, y - 1).height;
      texels_(x, y).tone *= std::clamp(1 + rise * gain, 0.55F, 1.45F);
    }
  }
  return *this;
}

Image Canvas::finish(Rgba colour) const {
  glm::vec3 sum(0);
  for (const Texel& texel : texels_.values()) sum += texel.tone;
  const glm::vec3 scale = to_vec3(colour) * static_cast<float>(side_ * side_) / sum;
  Image image(side_, side_);
  std::transform(texels_.values().begin(), texels_.values().end(), image.values().begin(),
                 [&](const Texel& texel) { return to_rgba(texel.tone * scale, texel.height * 255); });
  return image;
}

Image Canvas::finish_as_relief(float depth) const {
  Image image = finish(rgb(0x808080));
  const auto height = [&](int x, int y) { return texels_(x & (side_ - 1), y & (side_ - 1)).height; };
  for (int y = 0; y < side_; ++y) {
    for (int x = 0; x < side_; ++x) {
      const glm::vec2 fall = glm::vec2(height(x - 1, y) - height(x + 1, y), height(x, y - 1) - height(x, y + 1)) *
                             (depth * static_cast<float>(side_) / 2);
      const glm::vec2 tilt = 127.5F + 127.5F * fall / std::sqrt(1 + glm::dot(fall, fall));
      image(x, y) = {image(x, y).g, to_byte(tilt.x), to_byte(tilt.y), image(x, y).a};
    }
  }
  return image;
}

}  // namespace overland
