#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/terrain/geometry.h"

namespace overland {

/// A CSV of poses, one to a frame, under a header line. Columns are found by the names x, y, z, heading and pitch, or
/// else taken in that order. Commas, semicolons or tabs part them; with the last two a comma may be the decimal mark.
/// Throws `InputError`, naming `file` and the line.
std::vector<Pose> parse_flight(std::string_view stored, std::string_view file);

/// "X,Y,Z,HEADING,PITCH".
std::string format_pose(const Pose& pose);
std::string format_flight(const std::vector<Pose>& poses);

}  // namespace overland
