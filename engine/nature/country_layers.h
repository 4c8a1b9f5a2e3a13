#pragma once

#include <array>
#include <vector>

#include "formats/image/image.h"

namespace overland {

/// The layers of generated ground, as country.glsl knows them: what grows, then minerals, then those of one colour.
enum CountryLayer : uint8_t {
  kTurf,
  kWoodFloor,
  kCropland,
  kSoil,
  kSands,
  kBedrock,
  kGravel,
  kSnowfield,
  kPaving,
  kCountryLayers
};

/// Their usual colours, by eye. A wood's is that of its canopy.
constexpr std::array<Rgba, kCountryLayers> kLayerColours{rgb(0x5C6C3E), rgb(0x32441F), rgb(0x8C8248),
                                                         rgb(0x857658), rgb(0xAA9C7C), rgb(0x68665F),
                                                         rgb(0x77756D), rgb(0xC2C8D2), rgb(0x7A756C)};

constexpr double kCoarseRepeatMetres = 40;
constexpr double kFineRepeats = 16;  ///< to a coarse one
constexpr float kShoreMetres = 16;   ///< how far `Surface::shores` reaches to either side of the waterline
constexpr int kRowCells = 8;         ///< after which the phase of a field's rows repeats there

/// For each layer a coarse texture and a fine one, and last one for running water. Red is a tone around 128, green and
/// blue are a normal map, and alpha is a height.
std::vector<Image> paint_country_textures();

}  // namespace overland
