#include "engine/render/light/conditions.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include <glm/geometric.hpp>

#include "engine/support/colour.h"
#include "engine/terrain/climate.h"

// All of these numbers are by eye.
namespace overland {
namespace {

/// By `Weather`.
constexpr std::array<Conditions, 7> kWeathers{
    {{.clear_below = 1.5F},
     {.clear_below = 0.56F, .cloud_thickness = 1500},
     {.clear_below = 0.1F, .gloom = 0.85F, .light = 0.9F, .murk = 0.02F, .cloud_thickness = 1100},
     {.clear_below = 0.64F, .murk = 0.02F, .mist = 1, .cloud_thickness = 900},
     {.clear_below = 0.05F, .gloom = 0.95F, .light = 0.72F, .murk = 0.16F, .rain = 0.6F, .cloud_thickness = 1700},
     {.clear_below = 0.3F,
      .gloom = 1,
      .light = 0.42F,
      .murk = 0.04F,
      .rain = 1,
      .cloud_thickness = 3000,
      .has_lightning = true},
     {.clear_below = 0.05F, .gloom = 0.95F, .light = 0.85F, .murk = 0.25F, .snowfall = 1, .cloud_thickness = 1300}}};

/// Of the climate's cloudiness, in fair weather.
constexpr float kClimateWeight = 0.4F;
constexpr float kClimateMist = 0.45F;

}  // namespace

double Forecast::valley_level(glm::dvec2 eye) {
  constexpr double kSquareMetres = 2500;
  constexpr int kSamples = 12;  // along two squares
  constexpr int kPercentile = 30;
  const World& world = source_.world();
  const Layout& layout = world.layout;
  const double cells = std::min<double>(kSquareMetres / world.metres_per_unit / layout.spacing,
                                        std::max(layout.cells.x, layout.cells.y));
  const int stride = std::max(static_cast<int>(2 * cells / kSamples), 1);
  const int side = stride * kSamples / 2;
  const glm::dvec2 place =
      glm::clamp(layout.to_grid(eye), glm::dvec2(0), glm::dvec2(layout.cells)) / static_cast<double>(side);
  if (const glm::ivec2 square = place; std::exchange(square_, square) != square) {
    for (int corner = 0; corner < 4; ++corner) {
      const glm::ivec2 middle = (square + glm::ivec2(corner & 1, corner >> 1)) * side;
      const glm::ivec2 first = glm::max(glm::min(middle + side, layout.cells) - 2 * side, 0);
      const glm::ivec2 count = glm::min((layout.cells - first) / stride + 1, kSamples);
      Grid<float> heights(count.x, count.y, std::nanf(""));
      Warnings reported_by_the_streamer;
      warn_on_error(reported_by_the_streamer, [&] { source_.sample_heights({first, stride, count}, heights); });
      std::vector<float> found(heights.values().begin(), heights.values().end());
      std::erase_if(found, [](float height) { return std::isnan(height); });
      std::sort(found.begin(), found.end());
      levels_.at(corner) =
          found.empty() ? static_cast<float>(world.height_range().x) : found[found.size() * kPercentile / 100];
    }
  }
  const glm::vec2 share = glm::fract(place);
  return glm::mix(glm::mix(levels_[0], levels_[1], share.x), glm::mix(levels_[2], levels_[3], share.x), share.y);
}

Conditions Forecast::at(glm::dvec3 eye, std::optional<Weather> weather, bool has_weather) {
  const World& world = source_.world();
  const Climate* climate = has_weather ? source_.climate() : nullptr;
  const GameView* game = source_.game_view();
  const Weather usual = game != nullptr                           ? Weather::kClear
                        : climate != nullptr && climate->is_rainy ? Weather::kRain
                                                                  : Weather::kFair;
  const Weather chosen = has_weather ? weather.value_or(usual) : Weather::kFair;
  Conditions now = kWeathers.at(static_cast<size_t>(chosen));
  const Rect extent = world.layout.extent();
  const Climate::Air air =
      climate != nullptr ? climate->at((glm::dvec2(eye) - extent.min) / extent.size()) : Climate::Air();
  if (chosen == Weather::kFair) {
    now.climate_weight = kClimateWeight;
    now.clear_below += kClimateWeight * (0.5F - air.cloudiness);
    now.mist = kClimateMist * air.mist;
  }
  now.snow_cover = now.snowfall * smooth_step(0.7F, 0.3F, air.warmth);
  if (game != nullptr && has_weather) now.game_fog = game->fog;
  now.shows_cloud_tops = has_weather && (climate != nullptr || weather);
  const glm::dvec2 range = world.height_range();
  // Only the highest peaks reach them, and none where they are not seen from above.
  const auto relief = static_cast<float>((range.y - range.x) * world.metres_per_unit);
  now.cloud_base =
      now.shows_cloud_tops ? std::clamp(0.75F * relief, 2000.0F, 5200.0F) : std::max(relief + 600, 2600.0F);
  if (now.mist > 0) now.mist_floor = static_cast<float>((valley_level(eye) - range.x) * world.metres_per_unit);
  return now;
}

Daylight in_conditions(Daylight light, const Conditions& conditions, bool has_cloud_shadows) {
  constexpr glm::vec3 kLuminance(0.21F, 0.72F, 0.07F);
  constexpr glm::vec3 kGreySky(0.94F, 1, 1.1F);
  constexpr float kScatteredDown = 0.42F;  // of the sunlight that the clouds take
  const float gloom = conditions.gloom;
  const float grey = glm::dot(
      light.sky_light + light.sun_light * (kScatteredDown * std::max(light.sun_direction.z, 0.0F)), kLuminance);
  light.sky_light = glm::mix(light.sky_light, kGreySky * (grey * conditions.light), gloom);
  if (!has_cloud_shadows) light.sun_light *= 1 - std::min(1.15F * gloom, 0.96F);
  light.darkness = std::max(light.darkness, 0.6F * gloom * (1 - conditions.light));
  return light;
}

Daylight as_in_game(Daylight light, const GameView& view, double hour) {
  constexpr float kSkyShare = 0.42F;  // of the light on level ground; by eye
  const size_t steps = view.white_ground.size();
  const double place = glm::mod(hour, 24.0) / 24 * static_cast<double>(steps);
  const auto step = static_cast<size_t>(place);
  const glm::vec3 white = glm::mix(view.white_ground.at(step % steps), view.white_ground.at((step + 1) % steps),
                                   static_cast<float>(glm::fract(place)));
  light.sun_direction = view.sun;
  light.sun_light = white * ((1 - kSkyShare) / view.sun.z);
  light.sky_light = white * kSkyShare;
  light.stars = 0;
  return light;
}

}  // namespace overland
