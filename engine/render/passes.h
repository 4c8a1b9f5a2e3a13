#pragma once

#include <memory>
#include <vector>

#include "engine/render/frame/pass.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Those that a world needs, in the order in which they draw within each `Stage`.
std::vector<std::unique_ptr<Pass>> make_passes(const PassInputs& inputs);

}  // namespace overland
