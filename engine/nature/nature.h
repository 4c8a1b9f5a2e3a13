#pragma once

#include "engine/nature/species.h"
#include "engine/terrain/surface.h"

namespace overland {

/// The art of generated land. With it, the whole part of a plant's `picture` is its `Species`, and twice the rest is
/// how much snow lies on it. If it has `ground`, a chunk's layers are all of `CountryLayer`.
struct Nature {
  /// Added to the `picture` of a tree inside a wood, which a quality may leave to the canopy sooner.
  static constexpr int kInWood = 32;

  std::vector<PlantModel> plants;  ///< by `Species`, like the next
  std::vector<Image> impostors;
  std::vector<Image> foliage;
  std::vector<Image> ground;  ///< see `paint_country_textures`
};

inline bool has_country(const GroundArt& art) { return art.nature && !art.nature->ground.empty(); }

/// Only plants: those that are not `wanted` are left empty.
std::shared_ptr<Nature> grow_nature(std::span<const Species> wanted, bool is_winter);

/// All of it, for a world in metres. It is grown and painted at the first call, and all worlds share it. Thread-safe.
const GroundArt& country_art(bool is_winter);

}  // namespace overland
