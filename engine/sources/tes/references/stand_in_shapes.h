#pragma once

#include "engine/terrain/objects.h"
#include "formats/tes/references.h"

/// Generated shapes in place of a plugin's models, which are not read.
namespace overland::tes {

struct BaseLook {
  int shape = -1;  ///< -1 for fog, water and the like, whose bounds would only hide the land
  Box bounds;      ///< in the model's own axes
};

/// By the words in its names. `base` may be null. Where it states no bounds, they are those usual for the shape.
BaseLook look_of_base(const BaseRecord* base, std::string_view name, bool is_actor);

/// Sets the object's model and scale so that it fills the reference's bounds. Models are few, and are stretched: a draw
/// call for each base would be thousands. A tilted one stands upright in the box around it.
void fit_stand_in(const BaseLook& look, const ReferenceRecord& reference, PlacedObject& object);

ObjectModel make_stand_in(int model);

}  // namespace overland::tes
