#pragma once

#include "engine/stream/camera.h"
#include "engine/terrain/source.h"

namespace overland::app {

/// Writes place names into a rendered picture, and the legend of the view it shows, if that has one.
void annotate(Image& picture, const Source& source, const Camera& camera, const std::string& view);

/// Draws the marks of places into a picture from above.
void mark_places(Image& picture, const World& world, const Camera& camera);

}  // namespace overland::app
