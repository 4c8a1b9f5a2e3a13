#include "engine/sources/tes/land_tears.h"

namespace overland::tes {

namespace {

constexpr Rgba kTearColour = rgb(0xFF2020);

void mark_border(LandGrid& land, const Patch& patch, glm::ivec2 start, int along, int length, Surface& surface) {
  const glm::ivec2 step(1 - along, along);
  const LandGrid::Spot after = land.spot_in(start, start);
  const LandGrid::Spot before = land.spot_in(start - (1 - step), start);
  if (after.cell < 0 || before.cell < 0) return;
  const std::shared_ptr<const Cell> a = land.store().cell(before.cell);
  const std::shared_ptr<const Cell> b = land.store().cell(after.cell);
  const auto point = [&](const Cell& cell, const LandGrid::Spot& spot, int i) {
    const glm::ivec2 vertex = spot.vertex + step * i;
    return LineEnd{{start + step * i, cell.land.heights(vertex.x, vertex.y)}, kTearColour};
  };
  const auto gap = [&](int i) { return std::abs(point(*a, before, i).point.z - point(*b, after, i).point.z); };
  for (int i = 0; i <= length; ++i) {
    if (gap(i) > 0) {
      surface.lines.insert(surface.lines.end(), {point(*a, before, i), point(*b, after, i)});
      // Only finest chunks can be left open, so the tear asks for them as soon as it is wide enough to see.
      surface.hidden_error = std::max(surface.hidden_error, gap(i));
      const bool is_first = start[1 - along] == patch.grid.first[1 - along];
      if (patch.key.level == 0)
        surface.torn_sides[along == 1 ? (is_first ? kWest : kEast) : (is_first ? kSouth : kNorth)] = true;
    }
    if (i < length && gap(i) + gap(i + 1) > 0) {
      surface.lines.insert(surface.lines.end(), {point(*a, before, i), point(*a, before, i + 1), point(*b, after, i),
                                                 point(*b, after, i + 1)});
    }
  }
}

}  // namespace

void mark_tears(LandGrid& land, const Patch& patch, Surface& surface) {
  const SampleGrid& grid = patch.grid;
  const int across = land.store().cells_across();
  for (int along = 0; along < 2; ++along) {
    const int other = 1 - along;
    for (int line = (grid.first[other] + across - 1) / across * across; line <= grid.last()[other]; line += across) {
      for (int start = grid.first[along]; start < grid.last()[along]; start += across) {
        glm::ivec2 sample(line);
        sample[along] = start;
        mark_border(land, patch, sample, along, std::min(across, grid.last()[along] - start), surface);
      }
    }
  }
}

}  // namespace overland::tes
