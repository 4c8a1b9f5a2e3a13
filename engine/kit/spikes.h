#pragma once

#include <functional>
#include <string>

#include <glm/vec2.hpp>

#include "formats/grid.h"

namespace overland {

/// Calls `found(x, y, excess)` for each inner sample that stands above (positive) or below all eight of its neighbours
/// by more than `least`, and by several times what those differ among themselves. Rough ground is no spike, nor
/// is a sample beside a void (NaN).
void find_spikes(const Grid<float>& heights, float least, const std::function<void(glm::ivec2, float excess)>& found);

/// Such as "stands 12.5 above all its neighbours".
std::string spike_wording(float excess);

}  // namespace overland
