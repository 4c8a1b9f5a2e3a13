#include "engine/sources/daggerfall/footprints.h"

namespace overland::daggerfall {
namespace {

enum Mark : uint8_t { kOutside, kBare, kCovered };

/// Moves the cells that hang together with `start` from `plan` to `marks`. Returns their bounds.
CellRect lift_building(Grid<uint8_t>& plan, glm::ivec2 start, Grid<Mark>& marks) {
  const uint8_t code = plan(start.x, start.y);
  CellRect bounds{start, start + 1};
  for (std::vector<glm::ivec2> open{start}; !open.empty();) {
    const glm::ivec2 at = open.back();
    open.pop_back();
    if (!plan.contains(at.x, at.y) || plan(at.x, at.y) != code) continue;
    plan(at.x, at.y) = kOpenGround;
    marks(at.x, at.y) = kBare;
    bounds = bounds.joined({at, at + 1});
    open.insert(open.end(), {{at.x - 1, at.y}, {at.x + 1, at.y}, {at.x, at.y - 1}, {at.x, at.y + 1}});
  }
  return bounds;
}

/// The rectangle inside the building with the most bare cells, and their number. Of equals, the largest.
std::pair<CellRect, int> best_rectangle(const Grid<Mark>& marks, const CellRect& bounds) {
  constexpr int kBroken = -kAutomapSide - 1;
  std::pair<CellRect, int> best{};
  int best_area = 0;
  for (int south = bounds.min.y; south < bounds.max.y; ++south) {
    std::array<int, kAutomapSide> bare_in_column{};
    for (int north = south; north < bounds.max.y; ++north) {
      int west = bounds.min.x;
      int bare = 0;
      for (int x = bounds.min.x; x < bounds.max.x; ++x) {
        int& column = bare_in_column.at(x);
        column = marks(x, north) == kOutside ? kBroken : column + (marks(x, north) == kBare ? 1 : 0);
        west = column < 0 ? x + 1 : west;
        bare = column < 0 ? 0 : bare + column;
        const int area = (x + 1 - west) * (north + 1 - south);
        if (std::pair(bare, area) <= std::pair(best.second, best_area)) continue;
        best = {{{west, south}, {x + 1, north + 1}}, bare};
        best_area = area;
      }
    }
  }
  return best;
}

}  // namespace

std::vector<Footprint> trace_footprints(const Block& block) {
  constexpr int kMostWings = 10;
  constexpr int kLeastNewCells = 5;
  Grid<uint8_t> plan = block.automap;
  plan.flip_rows();
  std::vector<Footprint> footprints;
  for (int cell = 0; cell < kAutomapSide * kAutomapSide; ++cell) {
    const uint8_t code = plan.values()[cell];
    if (!is_built(code)) continue;
    Grid<Mark> marks(kAutomapSide, kAutomapSide, kOutside);
    const CellRect bounds = lift_building(plan, {cell % kAutomapSide, cell / kAutomapSide}, marks);
    for (int wing = 0; wing < kMostWings; ++wing) {
      const auto [cells, bare] = best_rectangle(marks, bounds);
      if (bare < kLeastNewCells) break;
      footprints.push_back({cells, code, cell, wing == 0});
      for (int y = cells.min.y; y < cells.max.y; ++y)
        std::fill(&marks(cells.min.x, y), &marks(cells.max.x - 1, y) + 1, kCovered);
    }
  }
  return footprints;
}

}  // namespace overland::daggerfall
