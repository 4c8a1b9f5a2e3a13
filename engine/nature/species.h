#pragma once

#include "engine/nature/plant_model.h"

namespace overland {

/// What generated land bears. Boulders and bridges are drawn as plants are.
enum Species : uint8_t {
  kOakTree,
  kBeechTree,
  kBirchTree,
  kWillowTree,
  kAppleTree,
  kSpruceTree,
  kPineTree,
  kKapokTree,
  kAcaciaTree,
  kPalmTree,
  kSnag,
  kSaguaro,
  kShrub,
  kReedBed,
  kBoulder,
  kCrag,
  kBridgeSpan,  ///< from here on they are built: each lies along x, and the red of its tint is its heading
  kJetty,
  kSpeciesKinds,
};

/// In winter those that shed their leaves are bare.
PlantModel grow_plant(Species species, bool is_winter);

/// The mean colour of its crown, from 0 to 255.
glm::vec3 crown_colour(Species species, bool is_winter);

}  // namespace overland
