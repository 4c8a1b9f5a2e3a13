#pragma once

#include "engine/render/frame/view_mode.h"
#include "engine/terrain/source.h"

namespace overland {

/// Every view of `world`: one for each `ViewMode` below `kOverlay`, and then its overlays.
std::vector<Overlay> views_of(const World& world);

/// By its name; no name means the first. Throws `std::invalid_argument`, which lists them, if there is none such.
View view_named(std::span<const Overlay> views, const std::string& name);

/// The stops of the colour ramp, from low to high.
constexpr std::array<Rgba, 5> kRampColours{rgb(0x2C50AA), rgb(0x3CAABE), rgb(0x78C864), rgb(0xF5CD46), rgb(0xD73228)};
Rgba level_colour(int level);
/// By `ResidentChunk::Detail`.
constexpr std::array<Rgba, 3> kDetailColours{rgb(0x78C864), rgb(0xF5B446), rgb(0xD73228)};

}  // namespace overland
