#pragma once

#include "demos/overland/common/arguments.h"

namespace overland::app {

/// Where --camera, --goto or --top say to look from; otherwise the world's first view.
Camera starting_camera(const Source& source, const Arguments& arguments);

}  // namespace overland::app
