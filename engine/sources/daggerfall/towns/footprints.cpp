#include "engine/sources/daggerfall/towns/footprints.h"

#include <glm/trigonometric.hpp>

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

using Models = std::unordered_map<uint32_t, StoredModel>;

/// The automap does not say which building a cell belongs to, and those that touch run together. Where all of them have
/// their model, nothing is left; else the cells under the models go.
void clear_modelled(const Block& block, const Models& models, const CellRect& bounds, Grid<Mark>& marks) {
  constexpr double kCellUnits = double{kBlockUnits} / kAutomapSide;
  bool has_model = false;
  bool lacks_model = false;
  for (const BlockModel& placed : block.models) {
    if (!placed.is_house) continue;
    const glm::dvec2 origin = glm::dvec2(placed.position[0], placed.position[1]) / kCellUnits;
    const auto stored = models.find(placed.id);
    if (stored == models.end()) {
      lacks_model |= Rect{bounds.min, bounds.max}.contains(origin);
      continue;
    }
    const double angle = glm::radians(placed.angle * 360.0 / kTurnSteps);
    const glm::dvec2 facing(std::cos(angle), std::sin(angle));
    const Rect covered{glm::dvec2(stored->second.bounds.min) / kCellUnits - 0.5,
                       glm::dvec2(stored->second.bounds.max) / kCellUnits + 0.5};
    for (int y = bounds.min.y; y < bounds.max.y; ++y) {
      for (int x = bounds.min.x; x < bounds.max.x; ++x) {
        const glm::dvec2 at = glm::dvec2(x, y) + 0.5 - origin;
        if (marks(x, y) == kOutside ||
            !covered.contains({at.x * facing.x + at.y * facing.y, at.y * facing.x - at.x * facing.y}))
          continue;
        marks(x, y) = kOutside;
        has_model = true;
      }
    }
  }
  if (has_model && !lacks_model) marks = {kAutomapSide, kAutomapSide, kOutside};
}

/// The lowest that none of the `earlier` wings has which overlap `cells`.
int free_storey(std::span<const Footprint> earlier, const CellRect& cells) {
  const auto is_taken = [&](int storey) {
    return std::any_of(earlier.begin(), earlier.end(), [&](const Footprint& wing) {
      const glm::ivec2 shared = glm::min(wing.cells.max, cells.max) - glm::max(wing.cells.min, cells.min);
      return wing.storey == storey && shared.x > 0 && shared.y > 0;
    });
  };
  int storey = 0;
  while (is_taken(storey)) ++storey;
  return storey;
}

}  // namespace

std::vector<Footprint> trace_footprints(const Block& block, const Models& models) {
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
    if (!models.empty()) clear_modelled(block, models, bounds, marks);
    for (int wing = 0; wing < kMostWings; ++wing) {
      const auto [cells, bare] = best_rectangle(marks, bounds);
      if (bare < kLeastNewCells) break;
      footprints.push_back({cells, code, cell, wing == 0, free_storey(footprints, cells)});
      for (int y = cells.min.y; y < cells.max.y; ++y)
        std::fill(&marks(cells.min.x, y), &marks(cells.max.x - 1, y) + 1, kCovered);
    }
  }
  return footprints;
}

}  // namespace overland::daggerfall
