#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "formats/grid.h"

namespace overland {

/// For each sample of a square of 2^n + 1, the height error of leaving it out of a right-triangulated irregular network
/// (RTIN; Evans, Kirkpatrick and Townsend, 2001). A sample's error is at least that of every sample that depends on it,
/// so any threshold gives a mesh without cracks.
class ErrorMap {
 public:
  ErrorMap() = default;
  /// `holes` is per cell, or empty. Samples that a mesh needs to follow their outline get an infinite error, and so
  /// do those on `whole_sides` (west, east, south, north).
  ErrorMap(const Grid<float>& heights, const Grid<uint8_t>& holes, std::array<bool, 4> whole_sides = {});

  /// Where the ground passes through a level surface, an error of height moves the line between them many times as far.
  /// This raises the errors there to about that distance. `is_below` is per sample, and `spacing` is between two.
  void keep_border(const Grid<float>& heights, const Grid<uint8_t>& is_below, float spacing);

  float operator()(int x, int y) const { return std::bit_cast<float>(uint32_t{errors_(x, y)} << 16); }
  /// The largest error of leaving out every other sample.
  [[nodiscard]] float finest_error() const { return finest_error_; }
  [[nodiscard]] size_t bytes() const { return errors_.bytes(); }

 private:
  Grid<uint16_t> errors_;  ///< the upper halves of floats, rounded up
  float finest_error_ = 0;
};

}  // namespace overland
