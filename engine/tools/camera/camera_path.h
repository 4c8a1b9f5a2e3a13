#pragma once

#include <span>
#include <vector>

#include "engine/terrain/source.h"
#include "engine/tools/camera/flight.h"

namespace overland {

/// A flight that passes through every stop, sets off and arrives gently, and rises over any ground in its way. It turns
/// the short way round, and time runs forward. The stops need hours either all or none.
std::vector<FlightFrame> smooth_flight(const Source& source, std::span<const FlightFrame> stops, int frames_per_leg);

}  // namespace overland
