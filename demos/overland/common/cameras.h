#pragma once

#include "demos/overland/common/arguments.h"

namespace overland::app {

/// Where --camera, --goto or --top say to look from; otherwise the world's first view.
Camera starting_camera(const Source& source, const Arguments& arguments);

/// With the planet's curve. Debug views and pictures whose depth is written stay flat, so that they can be measured.
Camera with_horizon(Camera camera, const Source& source, const Arguments& arguments);

}  // namespace overland::app
