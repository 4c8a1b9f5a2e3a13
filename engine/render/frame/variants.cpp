#include "engine/render/frame/variants.h"

#include <fmt/core.h>

#include "engine/chunk/prelight.h"
#include "engine/render/frame/shadow_maps.h"
#include "engine/render/light/sky_table.h"
#include "engine/render/light/weather_noise.h"

namespace overland {

std::string shader_constant(std::string_view name, int value) { return fmt::format("{} {}", name, value); }
std::string shader_constant(std::string_view name, double value) { return fmt::format("{} {:#.9g}", name, value); }

gl::Program::Recipe Shader::recipe(ShaderFlags variant) const {
  gl::Program::Recipe made{vertex, fragment, {}, constants, samplers};
  for (size_t bit = 0; bit < flag::kNames.size(); ++bit) {
    if ((variant >> bit & 1) != 0) made.flags.emplace_back(flag::kNames.at(bit));
  }
  made.constants.insert(
      made.constants.end(),
      {shader_constant("TONE_KNEE", kToneKnee), shader_constant("TONE_ROOM", kToneRoom),
       shader_constant("LEAST_SKY", kLeastSky), shader_constant("SKY_COLUMNS", kSkyColumns),
       shader_constant("SKY_ROWS", kSkyRows), shader_constant("CLOUD_REPEAT_METRES", kCloudRepeatMetres),
       shader_constant("NOISE_WRAP_METRES", kNoiseWrapMetres), shader_constant("SHADOW_GROWTH", ShadowMaps::kGrowth)});
  made.samplers.insert(
      made.samplers.end(),
      {{"shadow_maps", ShadowMaps::kUnit}, {"sky_table", SkyTable::kUnit}, {"weather_noise", WeatherNoise::kUnit}});
  return made;
}

const gl::Program& Variants::get(ShaderFlags more, ShaderFlags less) const {
  const ShaderFlags variant = shader_.variant_for((always_ | more) & ~less);
  const auto found = programs_.find(variant);
  return (found != programs_.end() ? found : programs_.try_emplace(variant, shader_.recipe(variant)).first)->second;
}

}  // namespace overland
