#pragma once

#include <vector>

#include "engine/terrain/source.h"

/// Lines over the ground that are worth flying along. Each starts near `from`, and goes the way that it looks if it
/// can.
namespace overland {

enum class Course : uint8_t { kRoad, kRiver, kCoast, kScenery };

/// At most `length` long. It is empty if the world has no such thing within reach.
std::vector<glm::dvec2> find_course(const Source& source, const Pose& from, Course course, double length);

}  // namespace overland
