#pragma once

#include "engine/sources/daggerfall/land/climates.h"
#include "engine/terrain/surface.h"

namespace overland::daggerfall {

struct Sprite {
  int picture = 0;
  glm::vec2 size{0};  ///< metres
};

/// What grows in one climate.
struct Flora {
  std::array<Sprite, kNatureRecords> by_record;
  std::vector<Sprite> trees;  ///< never empty, like the next
  std::vector<Sprite> shrubs;
  glm::vec3 canopy{0};  ///< the colour of its woods from afar
};

/// The flora of each climate from `kOcean` on: the game's nature pictures where they were found, else generated ones.
/// Their pictures are added to `pictures`.
std::vector<Flora> load_flora(const Landscape& landscape, Season season, std::vector<Image>& pictures);

}  // namespace overland::daggerfall
