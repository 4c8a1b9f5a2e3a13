#pragma once

#include <glm/vec2.hpp>

#include "engine/render/gl/gl_objects.h"

namespace overland {

/// The distance after which the clouds repeat.
constexpr double kCloudRepeatMetres = 32'000;

/// The tiling noise texture that clouds, waves and detail normals are made from. See `paint_weather_noise`.
class WeatherNoise {
 public:
  static constexpr int kUnit = 10;

  /// Painting it takes some milliseconds, which a quality that never reads it is spared.
  explicit WeatherNoise(bool is_read);

  void bind() const;
  /// From 0 to 1: where its clouds leave the widest gap.
  [[nodiscard]] glm::vec2 clear_spot() const { return clear_spot_; }

 private:
  gl::Texture texture_;
  glm::vec2 clear_spot_{0};
};

}  // namespace overland
