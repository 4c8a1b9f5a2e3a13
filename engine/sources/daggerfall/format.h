#pragma once

#include "engine/sources/world_format.h"

namespace overland::daggerfall {

WorldFormat world_format();

}  // namespace overland::daggerfall
