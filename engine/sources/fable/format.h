#pragma once

#include "engine/sources/world_format.h"

namespace overland::fable {

WorldFormat world_format();

}  // namespace overland::fable
