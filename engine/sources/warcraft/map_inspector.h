#pragma once

#include "engine/sources/warcraft/map_art.h"
#include "engine/sources/warcraft/map_pathing.h"
#include "engine/terrain/source.h"

namespace overland::warcraft {

std::vector<Overlay> map_overlays(const Map& map);

/// Shows what a map stores at a position, as a colour or in full. It borrows everything. Thread-safe.
struct MapInspector {
  const Map& map;
  const Layout& layout;
  const GroundShape& ground_shape;
  const TileStacks& stacks;
  const PictureIndex& index;
  const MapPathing& pathing;

  [[nodiscard]] Rgba overlay_at(int overlay, glm::dvec2 position) const;
  [[nodiscard]] Record cell_at(glm::dvec2 position) const;

 private:
  [[nodiscard]] glm::ivec2 nearest_point(glm::dvec2 position) const;
  [[nodiscard]] glm::ivec2 tile_at(glm::dvec2 position) const;
  [[nodiscard]] glm::ivec2 pathing_cell_at(glm::dvec2 position) const;
  [[nodiscard]] Record describe_tile(glm::ivec2 tile) const;
};

}  // namespace overland::warcraft
