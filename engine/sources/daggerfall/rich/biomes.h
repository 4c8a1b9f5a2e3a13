#pragma once

#include "engine/nature/surroundings.h"
#include "engine/sources/daggerfall/land/sites.h"

namespace overland::daggerfall {

/// The game's climates as biomes that blend over kilometres, with farmland around its settlements. Thread-safe.
class Biomes {
 public:
  Biomes(const Landscape& landscape, const HeightField& field, const Sites& sites, bool soft_climates);

  void sample(const SampleGrid& grid, Grid<Surroundings>& around) const;

 private:
  struct Trait {
    float Biome::*member;
    int span;  ///< samples from node to node
    Grid<float> nodes;
  };

  std::vector<Trait> traits_;
};

}  // namespace overland::daggerfall
