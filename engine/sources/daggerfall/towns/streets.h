#pragma once

#include "engine/sources/daggerfall/land/sites.h"

namespace overland::daggerfall {

/// The middle of the street tile nearest to `position`, facing the longest way along it; its height is 0. A site
/// without streets gives open ground. Nothing if `position` is outside its blocks.
std::optional<Pose> street_in(const Site& site, glm::dvec2 position);

}  // namespace overland::daggerfall
