#pragma once

#include "engine/sources/world_format.h"

namespace overland::heightmap {

const std::vector<Option>& options();

/// What the land looks like.
enum class Landscape : uint8_t { kGreen, kDesert, kMoon, kMars };

/// What the user has stated, in place of what a file says or its data suggest.
struct Stated {
  explicit Stated(const OpenOptions& open);

  std::optional<glm::dvec2> spacing;
  std::optional<glm::dvec2> height_range;
  std::optional<int> columns;
  std::string samples;            ///< empty if it is to be detected
  std::optional<double> no_data;  ///< NaN if no number marks a void
  std::optional<double> metres_per_height;
  std::optional<bool> is_south_first;
  std::optional<bool> has_sea;
  std::optional<Landscape> landscape;
  std::filesystem::path drape;
};

}  // namespace overland::heightmap
