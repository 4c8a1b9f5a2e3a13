#pragma once

#include "engine/sources/world_format.h"

namespace overland::tes {

WorldFormat world_format();

}  // namespace overland::tes
