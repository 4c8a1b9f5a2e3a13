#include "engine/sources/tes/land_grid.h"

#include <cmath>

namespace overland::tes {

int LandGrid::find(glm::ivec2 square) {
  if (square != last_square_) last_found_ = worldspace_.find(first_cell_ + square);
  last_square_ = square;
  return last_found_;
}

LandGrid::Spot LandGrid::spot_in(glm::ivec2 inside, glm::ivec2 sample) {
  if (inside.x < 0 || inside.y < 0) return {};
  const glm::ivec2 square = inside / store_.cells_across();
  return {find(square), sample - square * store_.cells_across()};
}

LandGrid::Spot LandGrid::owner_of(glm::ivec2 sample) {
  Spot spot = spot_in(sample, sample);
  for (int other = 1; other < 4 && spot.cell < 0; ++other)
    spot = spot_in(sample - glm::ivec2(other & 1, other >> 1), sample);
  return spot;
}

const Cell& LandGrid::cell(int number) {
  if (number != held_number_) held_ = store_.cell(number);
  held_number_ = number;
  return *held_;
}

void LandGrid::sample_heights(const SampleGrid& grid, Grid<float>& heights) {
  const bool from_summaries = is_coarse(grid);
  for (int j = 0; j < grid.count.y; ++j) {
    for (int i = 0; i < grid.count.x; ++i) {
      const Spot spot = owner_of(grid.at(i, j));
      heights(i, j) = spot.cell < 0 ? std::nanf("") : from_summaries ? summary(spot).height : height(spot);
    }
  }
}

}  // namespace overland::tes
