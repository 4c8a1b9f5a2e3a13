#include "engine/kit/narrow_gaps.h"

#include <array>
#include <set>

#include <glm/geometric.hpp>

#include "engine/kit/shortest_walks.h"
#include "formats/progress_scope.h"

namespace overland {
namespace {

// In cells.
constexpr int kHalfLongestPassage = 7;
constexpr int kOneGapSide = 12;
constexpr ptrdiff_t kLargestPocket = 2000;

constexpr glm::ivec2 kNoOwner(-1);

/// For each open cell, the nearest by steps in which the wide walker can stand: a Voronoi diagram of the passages.
Grid<glm::ivec2> nearest_wide_cells(const Grid<uint8_t>& open, const Grid<uint8_t>& wide) {
  constexpr std::array<glm::ivec2, 4> kSides{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
  Grid<glm::ivec2> owners(open.width(), open.height(), kNoOwner);
  std::vector<glm::ivec2> front;
  for (int y = 0; y < open.height(); ++y) {
    for (int x = 0; x < open.width(); ++x) {
      if (wide(x, y) != 0) front.push_back(owners(x, y) = {x, y});
    }
  }
  for (int step = 0; step < kHalfLongestPassage; ++step) {
    std::vector<glm::ivec2> next;
    for (const glm::ivec2 cell : front) {
      for (const glm::ivec2 side : kSides) {
        const glm::ivec2 at = cell + side;
        if (!open.contains(at.x, at.y) || open(at.x, at.y) == 0 || owners(at.x, at.y) != kNoOwner) continue;
        owners(at.x, at.y) = owners(cell.x, cell.y);
        next.push_back(at);
      }
    }
    front = std::move(next);
  }
  return owners;
}

struct Meeting {
  glm::ivec2 at;
  std::array<glm::ivec2, 2> sides;
};

/// Where two cells side by side have owners that are not plainly joined.
std::vector<Meeting> meetings_in(const Grid<glm::ivec2>& owners, const Grid<uint8_t>& wide) {
  std::vector<Meeting> meetings;
  for (int y = 0; y + 1 < owners.height(); ++y) {
    for (int x = 0; x + 1 < owners.width(); ++x) {
      const glm::ivec2 own = owners(x, y);
      for (const glm::ivec2 other : {owners(x + 1, y), owners(x, y + 1)}) {
        if (own == kNoOwner || other == kNoOwner) continue;
        const glm::ivec2 apart = glm::abs(own - other);
        if (std::max(apart.x, apart.y) > 1 || (wide(own.x, other.y) | wide(other.x, own.y)) == 0)
          meetings.push_back({{x, y}, {own, other}});
      }
    }
  }
  return meetings;
}

bool is_pocket(const WalkSpace& space, const WalkSpot& spot) {
  const Grid<uint8_t> cells = space.cells_of(space.reach_from(spot));
  return std::count(cells.values().begin(), cells.values().end(), 1) <= kLargestPocket;
}

}  // namespace

std::vector<NarrowGap> find_narrow_gaps(const WalkGrid& grid, double width, double least_detour) {
  const WalkSpace space(grid, width);
  const WalkSpace less_wide(grid, width - grid.cell);
  const Grid<uint8_t> wide = space.cells_of({});
  const std::vector<Meeting> meetings = meetings_in(nearest_wide_cells(grid.floors.at(0), wide), wide);
  const auto middle_of = [&](glm::ivec2 cell) { return grid.origin + (glm::dvec2(cell) + 0.5) * grid.cell; };
  std::vector<NarrowGap> gaps;
  std::set<std::array<int, 4>> tried;
  for (size_t i = 0; i < meetings.size(); ++i) {
    const auto& [cell, sides] = meetings[i];
    const glm::dvec2 at = middle_of(cell);
    const auto is_near = [&](const NarrowGap& gap) { return glm::distance(gap.at, at) < kOneGapSide * grid.cell; };
    if (!tried.insert({sides[0].x, sides[0].y, sides[1].x, sides[1].y}).second ||
        std::any_of(gaps.begin(), gaps.end(), is_near))
      continue;
    const ProgressScope step(i, meetings.size());
    ProgressScope::report(0);
    const WalkSpot from = WalkSpot::at(middle_of(sides[0]));
    const WalkSpot to = WalkSpot::at(middle_of(sides[1]));
    if (shortest_walk(space, from, to, least_detour) || is_pocket(space, from) || is_pocket(space, to)) continue;
    const std::optional<Walk> detour = shortest_walk(space, from, to);
    const bool lets_less_wide = shortest_walk(less_wide, from, to, least_detour / 2).has_value();
    gaps.push_back({at, lets_less_wide ? width - grid.cell : grid.cell, detour ? detour->length : HUGE_VAL});
  }
  return gaps;
}

}  // namespace overland
