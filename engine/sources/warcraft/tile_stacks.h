#pragma once

#include <span>

#include "engine/sources/warcraft/ground_shape.h"

namespace overland::warcraft {

constexpr int kAtlasCells = 32;

/// One of a tile's layers.
struct AtlasCell {
  uint8_t texture = 0;  ///< the entry of `Map::grounds`
  uint8_t cell = 0;     ///< 1 to 14 cover the corners SE 1, SW 2, NE 4, NW 8; the others are full

  bool operator==(const AtlasCell&) const = default;
};

struct TileStack {
  std::array<AtlasCell, 4> storage;
  size_t count = 0;

  /// From the bottom up.
  [[nodiscard]] std::span<const AtlasCell> layers() const { return {storage.data(), count}; }
};

/// The game's rules for which atlas cells paint a tile. Thread-safe.
class TileStacks {
 public:
  /// `map` must outlive it.
  TileStacks(const Map& map, const GroundShape& ground_shape);

  /// The entry of `Map::grounds` that a point shows: its cliff's ground, else blight, else what it stores.
  [[nodiscard]] int texture_at(glm::ivec2 point) const { return textures_(point.x, point.y); }
  [[nodiscard]] TileStack stack_of(glm::ivec2 tile) const;

 private:
  const Map& map_;
  Grid<uint8_t> textures_;
};

/// The full cell for a ground variation.
int full_cell(int variation, bool is_wide);

}  // namespace overland::warcraft
