#pragma once

#include <span>
#include <vector>

#include "engine/terrain/source.h"
#include "engine/tools/camera/flight.h"

namespace overland {

/// A flight that passes through every stop, sets off and arrives gently, and rises over any ground in its way. It turns
/// the short way round, and time runs forward. The stops need hours either all or none.
///
/// A short leg takes `frames_per_leg`. One that is long for its height takes longer: it starts and ends at rest,
/// climbs, and looks along the way.
std::vector<FlightFrame> smooth_flight(const Source& source, std::span<const FlightFrame> stops, int frames_per_leg);

/// Between two frames; the last for any later `number`.
FlightFrame frame_at(std::span<const FlightFrame> frames, double number);

}  // namespace overland
