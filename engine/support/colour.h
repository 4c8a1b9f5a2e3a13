#pragma once

#include <algorithm>
#include <cmath>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include "formats/image/image.h"

/// Colours are mixed as they are stored, in sRGB from 0 to 255, because that is how the GPU filters them: a baked
/// colour then matches the pictures it stands for.
namespace overland {

constexpr float kNeutralTint = 128;

inline glm::vec3 to_vec3(Rgba colour) { return {colour.r, colour.g, colour.b}; }
inline glm::vec4 to_vec4(Rgba colour) { return {colour.r, colour.g, colour.b, colour.a}; }
inline uint8_t to_byte(float value) { return static_cast<uint8_t>(std::min(std::max(value + 0.5F, 0.0F), 255.0F)); }
inline Rgba to_rgba(glm::vec3 colour, float alpha = 255) {
  return {to_byte(colour.r), to_byte(colour.g), to_byte(colour.b), to_byte(alpha)};
}
inline Rgba to_rgba(glm::vec4 colour) { return to_rgba(glm::vec3(colour), colour.a); }

inline float saturate(float value) { return std::min(std::max(value, 0.0F), 1.0F); }
/// Rises smoothly from 0 at `from` to 1 at `to`; `to` may be the smaller.
inline float smooth_step(float from, float to, float value) {
  const float t = saturate((value - from) * (1 / (to - from)));  // mostly constants, which spares the division
  return t * t * (3 - 2 * t);
}

/// Colours that are easy to tell apart, for as long as that is possible.
inline Rgba distinct_colour(size_t index, uint8_t alpha = 255) {
  const auto wave = [&](float phase) {
    return 148 + 97 * std::cos(6.2832F * (static_cast<float>(index) * 0.381966F + phase));
  };
  return to_rgba({wave(0.5F), wave(0.17F), wave(0.83F)}, alpha);
}

}  // namespace overland
