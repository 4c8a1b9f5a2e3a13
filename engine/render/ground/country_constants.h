#pragma once

#include <fmt/core.h>

#include "engine/nature/country_layers.h"
#include "engine/render/frame/variants.h"
#include "formats/text/text.h"

namespace overland {

/// For country_colours.glsl and the shaders that include it.
inline std::vector<std::string> country_constants() {
  std::vector<std::string> colours;
  colours.reserve(kLayerColours.size());
  for (const Rgba colour : kLayerColours)
    colours.push_back(fmt::format("vec3({}, {}, {}) / 255.0", colour.r, colour.g, colour.b));
  return {"LAYER_COLOURS " + joined(colours),
          shader_constant("WOOD_FLOOR", 1.0 * int{kWoodFloor}),
          shader_constant("CROPLAND", 1.0 * int{kCropland}),
          shader_constant("BEDROCK", 1.0 * int{kBedrock}),
          shader_constant("SNOWFIELD", 1.0 * int{kSnowfield}),
          shader_constant("PAVING", 1.0 * int{kPaving}),
          shader_constant("FINE_REPEATS", kFineRepeats),
          shader_constant("SHORE_METRES", kShoreMetres),
          shader_constant("ROW_CELLS", 1.0 * kRowCells)};
}

}  // namespace overland
