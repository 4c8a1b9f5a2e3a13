#include "engine/terrain/water.h"

#include "engine/terrain/mesher.h"

namespace overland {
namespace {

/// Gives each dry sample the level of the nearest wet one in its row or, failing that, of the nearest row with one.
/// The surface then runs level into the shore, where it is transparent anyway, and needs no triangles there.
bool level_dry_samples(Water& water) {
  const auto fill_gaps = [](int count, const auto& is_wet, const auto& copy) {
    int previous = -1;
    for (int i = 0; i < count; ++i) {
      if (!is_wet(i)) continue;
      for (int gap = previous + 1; gap < i; ++gap) copy(previous >= 0 && gap - previous <= i - gap ? previous : i, gap);
      previous = i;
    }
    for (int gap = previous + 1; gap < count && previous >= 0; ++gap) copy(previous, gap);
    return previous >= 0;
  };
  Grid<float>& level = water.level;
  std::vector<bool> row_is_wet(level.height());
  for (int y = 0; y < level.height(); ++y) {
    row_is_wet[y] = fill_gaps(
        level.width(), [&](int x) { return water.colour(x, y).a > 0; },
        [&](int from, int to) { level(to, y) = level(from, y); });
  }
  return fill_gaps(
      level.height(), [&](int y) { return row_is_wet[y]; },
      [&](int from, int to) { std::copy_n(&level(0, from), level.width(), &level(0, to)); });
}

}  // namespace

Mesh water_mesh(const Chunk& chunk, const Layout& layout, Water water) {
  constexpr double kToleranceInCells = 0.1;
  if (!level_dry_samples(water)) return {};
  Chunk sheet;
  sheet.grid = chunk.grid;
  sheet.cells = chunk.cells;
  sheet.holes = chunk.holes;
  sheet.heights = std::move(water.level);
  sheet.errors = ErrorMap(sheet.heights, sheet.holes);
  Triangulation result;
  triangulate(sheet, layout, {.fixed = kToleranceInCells * layout.spacing * chunk.grid.stride}, result);
  return std::move(result.mesh);
}

}  // namespace overland
