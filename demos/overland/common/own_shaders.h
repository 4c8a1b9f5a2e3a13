#pragma once

#include "demos/overland/common/arguments.h"

namespace overland::app {

/// Those of --shaders, if it is given. Prints what there is to warn of.
void use_shaders(const Arguments& arguments);
/// Throws if the GLSL of --shaders has turned out to be wrong.
void check_shaders(const Arguments& arguments);

}  // namespace overland::app
