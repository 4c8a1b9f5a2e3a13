#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/terrain/geometry.h"

namespace overland {

struct ExportOptions {
  std::optional<Rect> region;  ///< by default the whole world
  std::optional<double> step;  ///< world units between samples; by default as fine as a file of sensible size allows
  bool has_objects = true;     ///< in a mesh
  std::vector<std::string> hidden_kinds{};
};

}  // namespace overland
