#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/terrain/geometry.h"
#include "formats/input_error.h"

namespace overland {

/// One frame of a flight.
struct FlightFrame {
  Pose pose;
  std::optional<double> hour{};  ///< the time of day, if the flight sets it

  bool operator==(const FlightFrame&) const = default;
};

/// A CSV of poses, one to a frame, under a header line. Columns are found by the names x, y, z, heading and pitch, or
/// else taken in that order, with a warning where that is in doubt. One named hour holds 14.5 or 14:30. Commas,
/// semicolons or tabs part them; with the last two a comma may be the decimal mark. Throws `InputError`, naming `file`
/// and the line.
std::vector<FlightFrame> parse_flight(std::string_view stored, std::string_view file, Warnings* warnings = nullptr);

/// "X,Y,Z,HEADING,PITCH".
std::string format_pose(const Pose& pose);
std::string format_flight(const std::vector<FlightFrame>& shots);

}  // namespace overland
