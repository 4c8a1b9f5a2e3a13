#pragma once

#include <glm/vec2.hpp>

#include "formats/image/image.h"

namespace overland {

/// It repeats seamlessly. Red has the masses of clouds and green their frayed edges; blue and alpha have the slopes of
/// waves, around 128.
Image paint_weather_noise();

constexpr int kBillowSide = 48;

/// A cube of that side that repeats seamlessly, slice under slice: cellular noise (Worley, 1996) at three sizes, which
/// is highest in the middle of a billow.
Grid<uint8_t> paint_billows();

/// From 0 to 1: where that picture has the widest gap between its clouds.
glm::vec2 clearest_spot(const Image& noise);

}  // namespace overland
