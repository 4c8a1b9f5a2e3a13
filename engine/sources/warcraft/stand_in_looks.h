#pragma once

#include <tuple>

#include "engine/sources/warcraft/object_types.h"
#include "engine/terrain/objects.h"

namespace overland::warcraft {

/// All that a model is made from.
struct ModelRecipe {
  const ObjectType* type = nullptr;
  int variation = 0;
  bool is_dead = false;
  int roll = 0;  ///< degrees, like the next
  int pitch = 0;
  // Only for stand-ins:
  int turn = 0;         ///< degrees, for one that runs in a fixed direction
  int deck_height = 0;  ///< of a bridge's ends, over its foot

  bool operator<(const ModelRecipe& other) const {
    return std::tie(type, variation, is_dead, roll, pitch, turn, deck_height) <
           std::tie(other.type, other.variation, other.is_dead, other.roll, other.pitch, other.turn, other.deck_height);
  }
};

/// Without meshes for a type that is invisible. `exposure` is the world's, which stand-ins do not need.
ObjectModel stand_in_for(const ModelRecipe& recipe, char map_tileset, float exposure);

/// What a hostile unit's stand-in wears, so that one kind can be told from another.
Rgba creep_colour(const ObjectType& type);

/// From 0, as the game has them; any other number gives grey.
Rgba player_colour(int player);

}  // namespace overland::warcraft
