#pragma once

#include <string>
#include <vector>

#include "demos/overland/viewer/document/document.h"

namespace overland::app {

/// A shell command that opens the same world with the same settings and camera.
std::string command_line_for(const Document& document);

/// Its options, unquoted, such as "--time=18:00".
std::vector<std::string> option_words(const Document& document);

/// In a browser, has the page's address lead to this view, and returns it. Nothing if no address can.
std::string update_address(const Document& document);

}  // namespace overland::app
