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

void keep_shores(const Water& water, const Layout& layout, Chunk& chunk) {
  if (water.level.empty()) return;
  Grid<uint8_t> is_wet(water.level.width(), water.level.height());
  size_t count = 0;
  for (size_t i = 0; i < is_wet.values().size(); ++i)
    count += is_wet.values()[i] =
        water.colour.values()[i].a > 0 && water.level.values()[i] > chunk.heights.values()[i] ? 1 : 0;
  if (count > 0 && count < is_wet.values().size())
    chunk.errors.keep_border(chunk.heights, is_wet, static_cast<float>(layout.spacing * chunk.grid.stride));
}

}  // namespace overland
