#pragma once

#include "tests/fixtures/elevation.h"
#include "tests/support/worlds.h"

namespace overland::testing {

/// By the names and texts of the command line.
OpenOptions options_with(const std::map<std::string, std::string>& texts);
/// Rows count from the north.
Value cell_of(const Source& source, int column, int row);
/// The largest difference from `expected` among the stored samples.
double misfit(const Source& source, glm::ivec2 size, const fixtures::HeightAt& expected);
std::string warnings_of(const Source& source);

Bytes png_of(glm::ivec2 size, const fixtures::HeightAt& code, int bits = 16);
/// 64 x 64 pixels, each given as 0xRRGGBB.
Bytes colours_of(const fixtures::HeightAt& bits);

}  // namespace overland::testing
