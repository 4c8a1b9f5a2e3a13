#pragma once

#include <imgui.h>

namespace overland::app {

constexpr ImU32 kAccent = IM_COL32(255, 190, 80, 255);
constexpr ImU32 kAlarm = IM_COL32(255, 105, 95, 255);

/// Sets ImGui's font, sizes and colours, between frames. `content_scale` is the screen's pixels per point, and
/// `pixels_per_unit` the part of that which the window system already applies.
void apply_theme(float content_scale, float pixels_per_unit);

}  // namespace overland::app
