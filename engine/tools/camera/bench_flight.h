#pragma once

#include <vector>

#include "engine/terrain/source.h"
#include "engine/tools/camera/flight.h"

namespace overland {

/// Flights that depend on the world alone, so that any two machines can be compared.

/// Half a circle in 600 frames, low over the ground where the world's first view is.
std::vector<FlightFrame> bench_flight(const Source& source);

/// That flight's start, and then views of five spots that lie far apart.
std::vector<FlightFrame> bench_jumps(const Source& source);

}  // namespace overland
