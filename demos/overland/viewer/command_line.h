#pragma once

#include "demos/overland/viewer/document.h"

namespace overland::app {

/// A shell command that opens the same world with the same settings and camera.
std::string command_line_for(const Document& document);

}  // namespace overland::app
