#pragma once

#include "engine/kit/layer_mixer.h"
#include "engine/sources/fable/level_store.h"
#include "engine/terrain/source.h"

/// How height points and sound cells are shown.
namespace overland::fable {

enum class PointOverlay : uint8_t { kWalkable, kCamera, kShore, kPath, kTheme, kSound, kAtmosphere, kCount };

/// By `PointOverlay`. Given the world's only level, the legends list its names.
std::vector<Overlay> point_overlays(const Level* only_level);

/// For the square whose south-west corner is `point`.
Rgba point_colour(const Level& level, glm::ivec2 point, PointOverlay overlay);

/// `paint_of` gives a theme's ground picture, if those have been made.
Record describe_point(const LevelEntry& entry, const Level& level, glm::ivec2 point,
                      const std::function<std::optional<LayerPaint>(const Theme&)>& paint_of);

/// The names of the themes that have weight anywhere, sorted.
std::vector<std::string> themes_in_use(const Level& level);

}  // namespace overland::fable
