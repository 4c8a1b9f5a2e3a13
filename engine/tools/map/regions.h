#pragma once

#include <string_view>

#include "engine/terrain/gazetteer.h"
#include "engine/terrain/source.h"
#include "engine/tools/map/overview_map.h"

/// What maps and searches make of a world's `Gazetteer`. A world without one has none of it.
namespace overland {

/// Each lies inside its region. The larger is the more important.
std::vector<Place> regions_of(const Source& source);
std::vector<Gazetteer::Line> region_borders(const Source& source);
/// Empty outside all.
std::string region_at(const Source& source, glm::dvec2 position);

/// The patch that two whole numbers name, as in "207,213" or "207 213". It may lie outside the world.
std::optional<Place> patch_numbered(const Source& source, std::string_view text);

/// The place that someone at `position` would say that they are near. Null if there is none.
const Place* nearest_place(const World& world, glm::dvec2 position);

/// Its roads, to lie over that piece of the map. Empty if it has none.
Image draw_roads(const Source& source, const MapPiece& piece);

}  // namespace overland
