#pragma once

#include "engine/sources/daggerfall/land/roads.h"
#include "engine/sources/daggerfall/land/sites.h"
#include "engine/terrain/climate.h"
#include "engine/terrain/gazetteer.h"
#include "engine/terrain/source.h"

/// A landscape as maps and the weather know it.
namespace overland::daggerfall {

std::string_view kind_name(LocationType type);
std::optional<std::string> region_name(const Landscape& landscape, size_t region);
Place place_of(const Site& site, const Landscape& landscape);

Climate climate_in(const Landscape& landscape, Season season);
/// For a world whose places are those of `sites`, in their order.
Gazetteer gazetteer_of(const Landscape& landscape, const Sites& sites, const Routes& routes);

}  // namespace overland::daggerfall
