#pragma once

#include <cmath>
#include <numbers>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "engine/kit/noise.h"

namespace overland {

constexpr float kFullTurn = 2 * std::numbers::pi_v<float>;
constexpr float kGoldenTurn = 2.39996F;  ///< the angle from leaf to leaf around a stem

inline glm::vec2 heading_of(float angle) { return {std::cos(angle), std::sin(angle)}; }

/// A seeded run of random numbers. Compilers differ in the order of a call's arguments, so draw only one in each.
class Dice {
 public:
  explicit Dice(uint32_t seed) : seed_(seed) {}

  float roll(float low = 0, float high = 1) { return low + (high - low) * hash_unit(draws_++, 0, seed_); }

  /// Evenly over the unit sphere.
  glm::vec3 direction() {
    const float up = roll(-1, 1);
    return {heading_of(roll(0, kFullTurn)) * std::sqrt(1 - up * up), up};
  }

 private:
  uint32_t seed_;
  int draws_ = 0;
};

}  // namespace overland
