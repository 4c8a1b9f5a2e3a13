#pragma once

#include "engine/nature/plant_model.h"
#include "engine/terrain/surface.h"

namespace overland {

/// The art of generated land. With it, the whole part of a plant's `picture` is its `Species`, and twice the rest is
/// how much snow lies on it. A chunk's layers are all of `CountryLayer`.
struct Nature {
  /// Added to the `picture` of a tree inside a wood, which a quality may leave to the canopy sooner.
  static constexpr int kInWood = 32;

  std::vector<PlantModel> plants;  ///< by `Species`, like the next
  std::vector<Image> impostors;
  std::vector<Image> foliage;
  std::vector<Image> ground;  ///< see `paint_country_textures`
};

/// Grows and paints all of it.
GroundArt make_country_art(bool is_winter);

}  // namespace overland
