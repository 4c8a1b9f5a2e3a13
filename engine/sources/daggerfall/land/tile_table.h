#pragma once

#include <array>

#include "formats/daggerfall/blocks.h"

namespace overland::daggerfall {

/// The first four are also the records that show them plain.
enum Ground : uint8_t { kWater, kDirt, kGrass, kStone, kRoad, kField, kGroundCount };

constexpr int kRoadRecord = 46;
constexpr int kRoadBesideDirtRecord = 47;
constexpr int kFieldRecord = 54;
constexpr int kRoadBesideGrassRecord = 55;

/// South-west, south-east, north-west, north-east.
using Corners = std::array<Ground, 4>;

/// What a record of a ground set shows.
struct TilePlan {
  Corners corners{};
  Ground middle = kGroundCount;  ///< a patch in the middle or, for the road's edge, its south-eastern half
};

TilePlan plan_of(int record);

/// The corners of a tile as it lies in the world, turned.
Corners corners_of(TileByte tile);

/// The wild tile between four corners of water, dirt, grass or stone. Where they are of two neighbouring kinds this is
/// Daggerfall Unity's choice. Elsewhere, where that gives a wrong picture, it is the tile that fits best.
TileByte wild_tile(const Corners& corners);

}  // namespace overland::daggerfall
