#pragma once

#include "engine/tools/camera/courses.h"
#include "engine/tools/camera/flight.h"

/// Flights that are planned for the viewer to follow. Each starts at `from`.
namespace overland {

constexpr int kAutopilotRate = 30;  ///< frames a second

std::vector<FlightFrame> fly_between(const Source& source, const Pose& from, const Pose& to);

/// To the course and along it for some minutes, low over the ground. Empty if there is no such course.
std::vector<FlightFrame> fly_course(const Source& source, const Pose& from, Course course);

}  // namespace overland
