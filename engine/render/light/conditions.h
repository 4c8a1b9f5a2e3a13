#pragma once

#include <array>
#include <optional>

#include "engine/render/light/daylight.h"
#include "engine/render/scene_settings.h"
#include "engine/terrain/game_view.h"
#include "engine/terrain/source.h"

namespace overland {

/// By `Weather`, as `--weather` takes them.
constexpr std::array<const char*, 7> kWeatherNames{"clear", "fair", "overcast", "fog", "rain", "storm", "snow"};

/// A weather in numbers, at the eye. Shares are from 0 to 1, and heights are in metres above the haze's floor.
struct Conditions {
  float clear_below = 0;  ///< in the clouds' noise; lower gives more cloud
  float gloom = 0;        ///< how grey the sky is under them
  float light = 1;        ///< the share of the daylight that gets through
  float murk = 0;         ///< extinction per kilometre that is added to the air's
  float mist = 0;         ///< 1 is valley fog
  float rain = 0;
  float snowfall = 0;
  float cloud_thickness = 0;
  bool has_lightning = false;

  float snow_cover = 0;
  float cloud_base = 0;
  float mist_floor = 0;          ///< up to here it is at its thickest
  float climate_weight = 0;      ///< by how much `clear_below` falls from the driest climate to the wettest
  bool shows_cloud_tops = true;  ///< if not, clouds are gone before the eye gets to them, so that the land can be read
  std::optional<GameView::Fog> game_fog{};
};

/// Finds the conditions for a camera. It remembers the valleys around the eye.
class Forecast {
 public:
  /// `source` must outlive it.
  explicit Forecast(const Source& source) : source_(source) {}

  /// `has_weather` is false for a picture that is to show data.
  Conditions at(glm::dvec3 eye, std::optional<Weather> weather, bool has_weather);

 private:
  /// The level of the low ground around, in world units. It changes smoothly from place to place.
  double valley_level(glm::dvec2 eye);

  const Source& source_;
  std::optional<glm::ivec2> square_;
  std::array<float, 4> levels_{};  ///< at its corners
};

/// Under those clouds. Without `has_cloud_shadows` the sun itself is dimmed in their place.
Daylight in_conditions(Daylight light, const Conditions& conditions, bool has_cloud_shadows);

/// With the game's fixed sun, and its colours for that hour.
Daylight as_in_game(Daylight light, const GameView& view, double hour);

}  // namespace overland
