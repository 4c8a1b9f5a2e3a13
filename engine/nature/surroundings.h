#pragma once

#include <glm/vec4.hpp>

namespace overland {

/// The kind of land, which changes over kilometres. Each is from 0 to 1.
struct Biome {
  float arid = 0;
  float tropical = 0;  ///< it has no winter either
  float boreal = 0;
  float marshy = 0;
  float wooded = 0.5F;
  float sere = 0;  ///< its woods are brown and dying
  float farmed = 0;
  float shelf = 0;  ///< how shallow its sea is
};

/// What a source knows of a sample, besides its height. Distances are in metres to an edge, and negative inside it.
struct Surroundings {
  static constexpr float kFar = 1e4;

  Biome biome;
  float dunes = 0;
  float sea = kFar;
  float river = kFar;
  float road = kFar;
  float settlement = kFar;  ///< nothing wild stands in it
  glm::vec4 tended{0};      ///< the shares of a settlement's lawn, bare earth, paving and crops
};

/// What holds for a whole world. Heights are in metres.
struct CountryRules {
  float sea_level = 0;
  float snow_line = 2000;
  float cell_metres = 1;  ///< a cell bears one tree at most, so about 6 is best
  bool is_winter = false;
  bool is_wet = false;
};

}  // namespace overland
