#pragma once

#include "engine/terrain/layout.h"
#include "formats/grid.h"

namespace overland {

/// Smooth ground, per sample of a grid.
struct Hillside {
  Grid<float> heights;
  Grid<float> east;  ///< rise per sample, like the next
  Grid<float> north;
  Grid<float> depth;  ///< of the largest gullies
  Grid<float> crest;  ///< from -1 in a valley to 1 on a ridge: what level ground is taken for
};

/// Cuts gullies that run downhill and branch, from 128 samples apart down to 4, as rain would. Each size is a pattern
/// of stripes along the slope that the larger ones have left; the idea is from the erosion filters of Clay John and
/// Rune Skovbo Johansen. A sample's result depends on that sample alone, and every processor gives the same bits.
void cut_gullies(const SampleGrid& grid, Hillside& ground);

}  // namespace overland
