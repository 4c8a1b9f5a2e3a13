#include "engine/chunk/water.h"

#include "engine/chunk/mesher.h"
#include "engine/support/fill_gaps.h"

namespace overland {

Mesh water_mesh(const Chunk& chunk, const Layout& layout, Water water) {
  constexpr double kToleranceInCells = 0.1;
  // The surface runs level into the shore, where it is transparent anyway, and so needs no triangles there.
  if (!fill_gaps(water.level, [&](int x, int y) { return water.colour(x, y).a > 0; })) return {};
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
