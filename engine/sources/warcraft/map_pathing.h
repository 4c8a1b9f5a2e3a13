#pragma once

#include "engine/sources/warcraft/map_objects.h"
#include "engine/support/lazy.h"
#include "engine/terrain/walkways.h"

namespace overland::warcraft {

/// The pathing as the game has it. war3map.wpm has the ground and plain doodads; the game adds destructables, bridges
/// and buildings when it starts.
class MapPathing final : public Walkways {
 public:
  /// How much is taken out of the way. Each includes those before it.
  enum class Without : uint8_t {
    kNothing,
    kWhatCanBeCut,  ///< trees, gates and the like
    kObjects,       ///< all that is placed, but for bridges
    kWater,
  };

  /// It borrows all four.
  MapPathing(const Map& map, const GroundShape& ground_shape, const MapObjects& objects, const Layout& layout)
      : map_(map), ground_shape_(ground_shape), objects_(objects), layout_(layout) {}

  /// `PathingFlag`s for each cell, south row first.
  [[nodiscard]] const Grid<uint8_t>& flags() const;
  [[nodiscard]] std::shared_ptr<const WalkGrid> around(glm::dvec2 position) const override;
  [[nodiscard]] double least_width() const override;
  [[nodiscard]] WalkGrid walk_grid(Without without) const;
  /// Where one has arrived at a building.
  [[nodiscard]] WalkSpot spot_of(const PlacedObject& building) const;

 private:
  [[nodiscard]] Grid<uint8_t> ground_flags(bool has_water) const;
  [[nodiscard]] Grid<uint8_t> flags_without(Without without) const;
  [[nodiscard]] std::vector<WalkGrid::Link> way_gates() const;

  const Map& map_;
  const GroundShape& ground_shape_;
  const MapObjects& objects_;
  const Layout& layout_;
  Lazy<Grid<uint8_t>> flags_;
  Lazy<std::shared_ptr<const WalkGrid>> walk_grid_;
};

}  // namespace overland::warcraft
