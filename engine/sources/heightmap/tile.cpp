#include "engine/sources/heightmap/tile.h"

#include <array>
#include <cmath>

#include "engine/support/blend_heights.h"

namespace overland::heightmap {
namespace {

/// `columns` and `rows` count the raster's own samples from the west and the north.
Grid<float> read_upright(const Tile& tile, std::vector<int> columns, std::vector<int> rows, int stride) {
  const glm::ivec2 last = tile.raster->size() - 1;
  for (int& column : columns) column = tile.is_mirrored.x ? last.x - column : column;
  for (int& row : rows) row = tile.is_mirrored.y ? last.y - row : row;
  Grid<float> values(static_cast<int>(columns.size()), static_cast<int>(rows.size()));
  tile.raster->read(columns, rows, stride, values);
  return values;
}

Grid<float> in_metres(const Tile& tile, Grid<float> values) {
  for (const float mark : tile.voids) {
    const auto first = std::find(values.values().begin(), values.values().end(), mark);
    if (first != values.values().end()) *tile.has_met_void = true;
    std::replace(first, values.values().end(), mark, std::nanf(""));
  }
  const glm::dvec2 by = tile.to_metres;
  for (float& value : values.values()) value = static_cast<float>(by.y + value * by.x);
  return values;
}

/// Where a column or row of the finer grid lies among the tile's own.
double own_place(const Tile& tile, const Tile::Refinement& fine, int axis, int place) {
  return std::clamp(fine.first[axis] + place * fine.step[axis], 0.0, tile.raster->size()[axis] - 1.0);
}

/// Each is moved by `bias`, and then rounded down.
std::vector<int> own_places(const Tile& tile, int axis, std::vector<int> places, double bias) {
  if (!tile.refinement) return places;
  for (int& place : places) place = static_cast<int>(own_place(tile, *tile.refinement, axis, place) + bias);
  return places;
}

}  // namespace

glm::ivec2 Tile::as_stored(glm::ivec2 at) const {
  at = {own_places(*this, 0, {at.x}, 0.5)[0], own_places(*this, 1, {at.y}, 0.5)[0]};
  return glm::mix(at, raster->size() - 1 - at, is_mirrored);
}

Grid<float> Tile::read_values(std::vector<int> columns, std::vector<int> rows, int stride) const {
  return read_upright(*this, own_places(*this, 0, std::move(columns), 0.5), own_places(*this, 1, std::move(rows), 0.5),
                      stride);
}

Grid<float> Tile::read_heights(std::vector<int> columns, std::vector<int> rows, int stride) const {
  if (!refinement) return in_metres(*this, read_upright(*this, std::move(columns), std::move(rows), stride));
  constexpr double kUp = 1 - 1e-6;
  const int own_stride = std::max(static_cast<int>(stride * std::min(refinement->step.x, refinement->step.y)), 1);
  std::array<Grid<float>, 4> around;
  for (int i = 0; i < 4; ++i)
    around.at(i) = in_metres(*this, read_upright(*this, own_places(*this, 0, columns, (i & 1) * kUp),
                                                 own_places(*this, 1, rows, (i >> 1) * kUp), own_stride));
  Grid<float> heights(around[0].width(), around[0].height());
  for (int y = 0; y < heights.height(); ++y) {
    for (int x = 0; x < heights.width(); ++x) {
      const glm::dvec2 at(own_place(*this, *refinement, 0, columns[x]), own_place(*this, *refinement, 1, rows[y]));
      heights(x, y) =
          blend_heights({around[0](x, y), around[1](x, y), around[2](x, y), around[3](x, y)}, glm::fract(at));
    }
  }
  return heights;
}

std::vector<int> counting(int first, int count, int stride) {
  std::vector<int> numbers(count);
  for (int i = 0; i < count; ++i) numbers[i] = first + i * stride;
  return numbers;
}

}  // namespace overland::heightmap
