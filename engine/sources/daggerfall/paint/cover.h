#pragma once

#include <glm/vec4.hpp>

#include "engine/sources/daggerfall/land/climates.h"
#include "engine/sources/daggerfall/land/tile_table.h"

namespace overland::daggerfall {

/// Daggerfall Unity's patches are a noise around this mean: dirt where it is low, stone where it is high, grass
/// between.
constexpr float kPatchMean = 0.702F;

/// The wild ground around one sample.
struct Cover {
  /// The shares of water, dirt, grass and stone. At full detail one of them is 1.
  glm::vec4 shares{0};
  /// The share of each climate's ground set; they blend across borders.
  glm::vec4 set_shares{0};
  GroundSet set = kTemperateSet;  ///< whose tiles are drawn
  uint8_t climate = kWoodland;
  float beach = 0;      ///< from 0 to 1
  float sea_depth = 0;  ///< in h, where there is water
  float shelf = 0;      ///< from 0 on the open sea to 1 by the coast
  float upland = 0;     ///< from 0 to 1: how far height has bleached it
  float road_edge = 9;  ///< tiles outside the nearest road; right only where that is near
  float way_edge = 9;   ///< likewise, for any road, track or river
  float road = 0;       ///< the share that is paved, or more where that would be too little to see

  [[nodiscard]] Ground ground() const {
    return shares[kWater] > 0.5F ? kWater : shares[kDirt] > 0.5F ? kDirt : shares[kStone] > 0.5F ? kStone : kGrass;
  }
};

}  // namespace overland::daggerfall
