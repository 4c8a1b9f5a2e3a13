#include "engine/support/image_filters.h"

#include <array>
#include <cstring>

#include <glm/common.hpp>
#include <glm/vec2.hpp>

#include "engine/support/colour.h"

namespace overland {
namespace {

/// Means of 2 x 2 texels. It works on two channels of a word at a time, each with room for the sum, and the compiler
/// takes several words at once.
void halve_row(const Rgba* upper, const Rgba* lower, size_t count, Rgba* out) {
  constexpr uint32_t kEveryOther = 0x00FF00FF;
  constexpr uint32_t kRounding = 0x00020002;
  const auto word = [](const Rgba* texel) {
    uint32_t bits = 0;
    std::memcpy(&bits, texel, sizeof bits);
    return bits;
  };
  for (size_t i = 0; i < count; ++i) {
    uint32_t even = kRounding;
    uint32_t odd = kRounding;
    for (const uint32_t bits :
         {word(upper + 2 * i), word(upper + 2 * i + 1), word(lower + 2 * i), word(lower + 2 * i + 1)}) {
      even += bits & kEveryOther;
      odd += bits >> 8 & kEveryOther;
    }
    const uint32_t mean = (even >> 2 & kEveryOther) | (odd >> 2 & kEveryOther) << 8;
    std::memcpy(static_cast<void*>(out + i), &mean, sizeof mean);
  }
}

Rgba average(Rgba a, Rgba b, Rgba c, Rgba d) {
  Rgba mean;
  halve_row(std::array{a, b}.data(), std::array{c, d}.data(), 1, &mean);
  return mean;
}

Image interpolated(const Image& image, int width, int height) {
  const glm::vec2 scale = glm::vec2(image.width(), image.height()) / glm::vec2(width, height);
  Image result(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) result(x, y) = to_rgba(interpolate(image, (glm::vec2(x, y) + 0.5F) * scale - 0.5F));
  }
  return result;
}

}  // namespace

glm::vec4 mean_colour(const Image& image) {
  glm::vec<4, uint64_t> sum(0);
  for (const Rgba pixel : image.values()) sum += glm::vec<4, uint64_t>(pixel.r, pixel.g, pixel.b, pixel.a);
  return glm::vec4(sum) / static_cast<float>(image.values().size());
}

Image halved(const Image& image) {
  Image half(std::max(image.width() / 2, 1), std::max(image.height() / 2, 1));
  for (int y = 0; y < half.height(); ++y) {
    const Rgba* upper = image.row(2 * y).data();
    const Rgba* lower = image.row(std::min(2 * y + 1, image.height() - 1)).data();
    half(0, y) = average(upper[0], upper[0], lower[0], lower[0]);
    halve_row(upper, lower, image.width() / 2, &half(0, y));
  }
  return half;
}

Grid<Rgba> halved_keeping_border(const Grid<Rgba>& map) {
  const int side = map.width() / 2;
  // An odd side has one texel over, which is skipped in the middle to keep the rest centred.
  const auto pair = [&](int i) {
    if (i == 0) return glm::ivec2(0);
    if (i == side - 1) return glm::ivec2(map.width() - 1);
    return glm::ivec2(0, 1) + 2 * i + (2 * i >= side ? map.width() % 2 : 0);
  };
  Grid<Rgba> half(side, side);
  for (int y = 0; y < side; ++y) {
    const glm::ivec2 rows = pair(y);
    const Rgba* south = &map(0, rows[0]);
    const Rgba* north = &map(0, rows[1]);
    Rgba* out = &half(0, y);
    // Each half by itself, so that the compiler can take several texels at once.
    for (const auto& [from, to] : {std::pair(1, (side + 1) / 2), std::pair(std::max((side + 1) / 2, 1), side - 1)}) {
      halve_row(south + pair(from)[0], north + pair(from)[0], std::max(to - from, 0), out + from);
    }
    for (const int x : {0, side - 1})
      out[x] = average(south[pair(x)[0]], south[pair(x)[0]], north[pair(x)[0]], north[pair(x)[0]]);
  }
  return half;
}

Image resized(const Image& image, int width, int height) {
  if (image.width() >= 2 * width && image.height() >= 2 * height) return resized(halved(image), width, height);
  return image.width() == width && image.height() == height ? image : interpolated(image, width, height);
}

glm::vec4 interpolate(const Grid<Rgba>& map, glm::vec2 at) {
  const glm::ivec2 first = glm::floor(at);
  const glm::vec2 t = at - glm::vec2(first);
  const auto texel = [&](int dx, int dy) { return to_vec4(map.clamped(first.x + dx, first.y + dy)); };
  return glm::mix(glm::mix(texel(0, 0), texel(1, 0), t.x), glm::mix(texel(0, 1), texel(1, 1), t.x), t.y);
}

Image cropped(const Image& image, int left, int top, int width, int height) {
  Image part(width, height);
  for (int y = 0; y < height; ++y) std::copy_n(&image(left, top + y), width, &part(0, y));
  return part;
}

Image opaque(Image image) {
  for (Rgba& pixel : image.values()) pixel.a = 255;
  return image;
}

Image premultiplied(Image image) {
  for (Rgba& pixel : image.values()) pixel = to_rgba(to_vec3(pixel) * (static_cast<float>(pixel.a) / 255), pixel.a);
  return image;
}

}  // namespace overland
