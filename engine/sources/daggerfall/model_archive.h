#pragma once

#include "engine/sources/daggerfall/land/landscape.h"

namespace overland::daggerfall {

/// Takes the models that the landscape's blocks use from the bytes of ARCH3D.BSA, and warns of those that are missing
/// or cannot be read. Throws `InputError` only if the archive itself cannot.
void take_models(ByteSpan archive, const std::string& file, Landscape& landscape);

}  // namespace overland::daggerfall
