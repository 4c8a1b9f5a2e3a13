#include "engine/render/light/weather_noise.h"

#include "engine/art/clouds.h"
#include "engine/support/image_filters.h"

namespace overland {

WeatherNoise::WeatherNoise(bool is_read) {
  if (!is_read) return;
  std::vector<Image> levels{paint_weather_noise()};
  clear_spot_ = clearest_spot(levels[0]);
  while (levels.back().width() > 1) levels.push_back(halved(levels.back()));
  texture_ = gl::make_texture(levels, {.minify = GL_LINEAR_MIPMAP_LINEAR, .wrap = GL_REPEAT});
}

void WeatherNoise::bind() const {
  if (texture_) gl::bind(kUnit, GL_TEXTURE_2D, texture_);
}

}  // namespace overland
