#pragma once

#include "engine/sources/world_format.h"

namespace overland::warcraft {

WorldFormat world_format();

}  // namespace overland::warcraft
