#include "engine/nature/outland.h"

#include <array>

#include <glm/geometric.hpp>

#include "engine/kit/fractal.h"
#include "engine/nature/dice.h"
#include "engine/support/colour.h"

// Distances are in samples, and by eye.
namespace overland {
namespace {

/// A weighted sum of samples.
struct Swatch {
  glm::vec4 colour{0};
  glm::vec2 tilt{0};
  float height = 0;
  float weight = 0;

  /// `turn` is the cosine and sine by which the world is turned there.
  void add(const Overview& world, glm::vec2 at, glm::vec2 turn, float share) {
    const glm::ivec2 sample = glm::round(at);
    const Rgba normal = world.normal_map.clamped(sample.x, sample.y);
    const glm::vec2 own = glm::vec2(normal.r, normal.g) - 127.0F;
    colour += to_vec4(world.colour.clamped(sample.x, sample.y)) * share;
    tilt += glm::vec2(glm::dot(own, turn), own.y * turn.x - own.x * turn.y) * share;
    height += world.heights.clamped(sample.x, sample.y) * share;
    weight += share;
  }
};

/// Each node of a lattice lends the land around it from a place of its own, and the nearest counts for nearly all.
Swatch quilt_at(const Overview& world, glm::vec2 at, glm::vec2 ragged, float piece) {
  const glm::vec2 last(world.heights.width() - 1, world.heights.height() - 1);
  const glm::vec2 place = at / piece + ragged;
  const glm::vec2 inset = glm::min(glm::vec2(piece), last / 2.0F);
  Swatch sum;
  for (int corner = 0; corner < 4; ++corner) {
    const glm::ivec2 node = glm::ivec2(glm::floor(place)) + glm::ivec2(corner & 1, corner >> 1);
    const glm::vec2 near = 1.0F - glm::abs(place - glm::vec2(node));
    const glm::vec2 middle = glm::vec2(node) * piece;
    const glm::vec2 edge = glm::clamp(middle, inset, last - inset);
    const glm::vec2 stray(hash_unit(node.x, node.y, 230) - 0.5F, hash_unit(node.x, node.y, 231) - 0.5F);
    const glm::vec2 from = glm::clamp(edge + stray * (piece + 1.4F * glm::distance(middle, edge)), inset, last - inset);
    const glm::vec2 turn = heading_of(kFullTurn * hash_unit(node.x, node.y, 232));
    const glm::vec2 offset = at - middle;
    const float share = near.x * near.y * near.x * near.y;
    sum.add(world, from + offset.x * turn + offset.y * glm::vec2(-turn.y, turn.x), turn, share * share + 1e-9F);
  }
  return sum;
}

glm::vec3 paler(glm::vec3 colour, float share) {
  return glm::mix(colour, glm::vec3(glm::dot(colour, glm::vec3(0.3F, 0.6F, 0.1F))), 0.22F * share);
}

glm::vec3 mean_land_colour(const Image& colours) {
  glm::dvec4 sum(0, 0, 0, 1e-9);
  for (const Rgba texel : colours.values()) sum += glm::dvec4(to_vec3(texel), 1) * static_cast<double>(texel.a);
  return glm::dvec3(sum) / sum.w;
}

}  // namespace

Outland invent_outland(const Overview& world, double reach, float floor, bool is_sea) {
  const glm::ivec2 inner(world.heights.width(), world.heights.height());
  const glm::ivec2 margin = glm::max(glm::ivec2(glm::ceil(reach / world.spacing)), 2);
  const glm::ivec2 size = inner + 2 * margin;
  Outland made{{world.spacing, {size.x, size.y}, {size.x, size.y}, {size.x, size.y}},
               margin,
               paler(mean_land_colour(world.colour), 1)};
  const double wave = 0.9 / std::max(margin.x, 4);
  const auto noise = [&](uint32_t seed) {
    const std::array<Octave, 5> octaves{{{{wave, seed}, 1},
                                         {{2.3 * wave, seed + 1}, 0.6F},
                                         {{5 * wave, seed + 2}, 0.34F},
                                         {{std::min(11 * wave, 0.9), seed + 3}, 0.2F},
                                         {{std::min(25 * wave, 0.9), seed + 4}, 0.1F}}};
    return sample_fractal(octaves, {{0, 0}, 1, size});
  };
  const std::array noises{noise(240), noise(250)};
  const float piece = std::max(static_cast<float>(std::min(margin.x, margin.y)) / 2.5F, 4.0F);
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      const glm::vec2 at = glm::ivec2(x, y) - margin;
      const glm::vec2 edge = glm::clamp(at, glm::vec2(0), glm::vec2(inner - 1));
      const glm::vec2 ragged(noises[0](x, y), noises[1](x, y));
      // At the very edge it is a mirror image, which joins without a step.
      const float own = smooth_step(0, piece * saturate(0.45F + ragged.y) + 1, glm::distance(at, edge));
      Swatch sum;
      if (own > 0) sum = quilt_at(world, at, 0.8F * ragged, piece);
      const float gain = own > 0 ? own / sum.weight : 0;
      sum = {sum.colour * gain, sum.tilt * gain, sum.height * gain};
      sum.add(world, 2.0F * edge - at, {1, 0}, 1 - own);
      const float out = glm::length((at - edge) / glm::vec2(margin));
      const float far = std::max(out * (1.5F + 2.4F * ragged.x), out);
      const float land = is_sea ? smooth_step(0.97F, 0.93F, far) : smooth_step(1, 0.85F, out);
      const float high = smooth_step(0.95F, 0.4F, far);
      made.maps.heights(x, y) = glm::mix(floor, sum.height, high);
      const glm::vec3 colour = paler(sum.colour, own);
      made.maps.colour(x, y) =
          to_rgba(glm::mix(made.far_colour, colour, is_sea ? 0.6F + 0.4F * high : high), sum.colour.a * land);
      made.maps.normal_map(x, y) = to_rgba({127.0F + sum.tilt * high, 255});
    }
  }
  return made;
}

}  // namespace overland
