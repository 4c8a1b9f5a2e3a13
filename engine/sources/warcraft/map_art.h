#pragma once

#include "engine/sources/warcraft/tile_stacks.h"
#include "engine/terrain/surface.h"

namespace overland::warcraft {

/// Numbers the pictures that a map's tiles really use. That is quick; `paint` then makes them.
class PictureIndex {
 public:
  PictureIndex(const Map& map, const TileStacks& stacks);

  [[nodiscard]] int picture_of(AtlasCell cell) const { return numbers_(cell.cell, cell.texture); }
  [[nodiscard]] int wall_of(int cliff_type) const { return cell_count_ + cliff_type; }

  struct Painted {
    std::vector<Image> pictures;
    std::vector<glm::vec3> ground_colours;  ///< means, by entry of `Map::grounds`
    std::vector<glm::vec3> wall_colours;    ///< by entry of `Map::cliffs`
  };
  [[nodiscard]] Painted paint(const Map& map) const;

 private:
  Grid<int> numbers_;  ///< by (cell, texture); -1 if unused
  int cell_count_ = 0;
};

}  // namespace overland::warcraft
