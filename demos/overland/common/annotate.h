#pragma once

#include "demos/overland/common/arguments.h"

namespace overland::app {

/// The scene's last frame, which `camera` drew, with what `arguments` ask for: on a map the marks of places, and with
/// --labels their names and the view's legend.
Image annotated_picture(Scene& scene, const Source& source, const Camera& camera, const Arguments& arguments);

}  // namespace overland::app
