#pragma once

#include <span>

#include "engine/art/patterns.h"
#include "engine/nature/surroundings.h"
#include "engine/terrain/source.h"

/// Generated land for a world that paints its own cover with stand-ins. See `GroundArt::takes_nature`.
namespace overland {

/// What a source knows of the plants on its cover. Heights are in metres.
struct Wilds {
  /// A chunk of a coarser world would have millions of trees.
  static constexpr double kWidestCellMetres = 48;

  Biome biome;
  float broadleaf_line = 0;  ///< conifers have taken over by the tree line
  float tree_line = 1;
};

/// Whether `plant_wilds` would plant anything on the patch, and so needs its layers.
bool bears_wilds(const Layout& layout, const Patch& patch);

/// Scatters trees, shrubs and boulders by the surface's layers, whose pictures have those `patterns`. They stand on a
/// lattice of their own, so every chunk finds the same ones whatever the spacing. The world is in metres.
void plant_wilds(const Layout& layout, const Patch& patch, std::span<const Pattern> patterns, const Wilds& wilds,
                 Surface& surface);

/// Swaps the surface's layers for those of generated ground that are most like them, and keeps its colours. No grass
/// grows in its water.
void lay_country(const World& world, const Patch& patch, std::span<const Pattern> patterns, Surface& surface);

}  // namespace overland
