#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/render/quality.h"
#include "engine/stream/camera.h"

namespace overland {

enum class Weather : uint8_t { kClear, kFair, kOvercast, kFog, kRain, kStorm, kSnow };

/// How a `Scene` draws. All of it may change between frames.
struct SceneSettings {
  std::optional<Quality> quality{};  ///< by default fast on a software renderer, else full
  std::optional<int> memory_mib{};   ///< the chunk cache's budget; the default goes by quality and picture size
  double hour = 15;
  std::string view{};                ///< the name of a debug view or overlay; empty for the ground as it looks
  std::optional<double> distance{};  ///< in world units: fog hides what is farther, and it is not loaded
  bool shadows = true;
  bool props = true;  ///< plants, buildings and objects
  bool stitching = true;
  bool loading = true;             ///< if not, only the chunks in memory are drawn
  std::optional<Camera> frozen{};  ///< if set, chunks are chosen for this camera, wherever they are seen from
  double seconds = 0;              ///< moves the water, the wind, clouds and rain
  /// The screen-space error that LOD selection allows, in place of the quality's: how far the drawn ground may lie from
  /// the true one.
  std::optional<double> error_pixels{};
  /// The time from one frame to the next, by which fades advance. By default it is read from the clock.
  std::optional<double> frame_seconds{};
  bool hill_culling = true;                 ///< horizon culling; if off, what hills hide is drawn too
  std::vector<std::string> hidden_kinds{};  ///< of objects; names that the world does not have do no harm
  bool wireframe = false;                   ///< the ground's triangles, over any view
  bool outlines_frozen = false;             ///< shows the `frozen` camera's frustum, and the boxes of its chunks
  bool times_passes = false;                ///< for `Scene::pass_times`
  std::map<std::string, double> tuning{};   ///< single settings of the quality, named as for `--set`
  double scale = 1;                         ///< draws at this share of the camera's size, from 0.25 to 4, and resamples
  double display_rate = 60;  ///< frames a second that `Quality::kAuto` holds; at most 30 on a software renderer
  /// By default it is fair, with as much cloud and mist as the climate has. Maps from above and debug views have none.
  std::optional<Weather> weather{};
  int day = 0;  ///< sets the moons' phases

  bool operator==(const SceneSettings&) const = default;
};

}  // namespace overland
