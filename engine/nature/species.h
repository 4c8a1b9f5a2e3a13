#pragma once

#include "engine/nature/plant_model.h"

namespace overland {

/// What generated land bears. Boulders are scattered and drawn as plants are.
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
  kBoulder,
  kSpeciesKinds,
};

/// In winter those that shed their leaves are bare.
PlantModel grow_plant(Species species, bool is_winter);

/// The mean colour of its crown, from 0 to 255.
glm::vec3 crown_colour(Species species, bool is_winter);

}  // namespace overland
