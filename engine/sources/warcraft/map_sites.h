#pragma once

#include "engine/sources/warcraft/map_objects.h"

namespace overland::warcraft {

struct Camp {
  glm::dvec2 centre{0};
  int level = 0;
  std::vector<const PlacedObject*> creeps;
};

/// What a melee map is played for. It borrows from the objects, and all of it lies in the map.
struct MapSites {
  MapSites(const Map& map, const MapObjects& objects, const Rect& extent);

  /// Whether it is said to be, or has a mine by each of its starts and no units of its own making.
  [[nodiscard]] bool is_melee(const Map& map) const;

  std::vector<Player> starts;
  std::vector<const PlacedObject*> buildings;  ///< mines, shops and amenities, from south to north
  std::vector<const PlacedObject*> mines;
  std::vector<Camp> camps;
};

inline glm::dvec2 position_of(const Player& start) { return {start.start_x, start.start_y}; }
std::string name_of(const Player& start);

}  // namespace overland::warcraft
