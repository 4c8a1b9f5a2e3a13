#pragma once

#include <glm/vec2.hpp>

#include "engine/terrain/surface.h"

namespace overland {

/// Divides land into fields: strips that wander and lean towards the contours, cut across into lengths. Distances are
/// in cells.
class Parcels {
 public:
  struct Parcel {
    uint32_t hashed;
    uint32_t block;  ///< the same for a few neighbours
    float edge;      ///< about how far its border is
    float phase;     ///< across its rows
  };

  explicit Parcels(const Patch& patch);

  [[nodiscard]] Parcel at(int x, int y) const;

  struct Crossing {
    glm::vec2 offset;   ///< from the sample
    glm::vec2 heading;  ///< along the border, as far as to its next crossing
  };

  /// Of a parcel's end with the line to the eastern neighbour (`axis` 0), or of its side with that to the northern.
  [[nodiscard]] std::optional<Crossing> crossing(int x, int y, int axis) const;

 private:
  Grid<float> along_;
  Grid<float> across_;
};

}  // namespace overland
