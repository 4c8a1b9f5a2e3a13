#pragma once

#include "engine/tools/diff/object_diff.h"

namespace overland {

struct ChangeLine {
  std::string text;
  Rect area;  ///< that it tells of; a point for one object
};

struct ChangeSection {
  std::string title;
  std::vector<ChangeLine> lines{};
};

/// The changes as one would publish them: by the world's topics, with the ground last, and with what is many and small
/// summed up by the points of the compass.
std::vector<ChangeSection> change_list(const World& world, std::span<const Difference> ground,
                                       std::span<const ObjectChange> objects);

}  // namespace overland
