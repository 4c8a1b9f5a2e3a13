#pragma once

#include "formats/image/image.h"

namespace overland {

enum class PlantShape : uint8_t { kBroadleaf, kConifer, kPalm, kBare, kBush, kCactus };

struct PlantLook {
  PlantShape shape = PlantShape::kBroadleaf;
  Rgba foliage;
  bool snowy = false;

  bool operator==(const PlantLook&) const = default;
};

constexpr int kPlantPictureSide = 128;

/// Its width over its height. The picture is stretched to a square.
float plant_aspect(PlantShape shape);

/// A generated plant, standing on the middle of the picture's lower edge, premultiplied by alpha.
Image paint_plant(const PlantLook& look, uint32_t seed);

}  // namespace overland
