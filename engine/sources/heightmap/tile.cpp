#include "engine/sources/heightmap/tile.h"

#include <cmath>

namespace overland::heightmap {

Grid<float> Tile::read_values(std::vector<int> columns, std::vector<int> rows, int stride) const {
  for (int& column : columns) column = is_mirrored.x ? size().x - 1 - column : column;
  for (int& row : rows) row = is_mirrored.y ? size().y - 1 - row : row;
  Grid<float> values(static_cast<int>(columns.size()), static_cast<int>(rows.size()));
  raster->read(columns, rows, stride, values);
  return values;
}

Grid<float> Tile::read_heights(std::vector<int> columns, std::vector<int> rows, int stride) const {
  Grid<float> heights = read_values(std::move(columns), std::move(rows), stride);
  for (const float mark : voids) std::replace(heights.values().begin(), heights.values().end(), mark, std::nanf(""));
  const glm::dvec2 by = to_metres;
  for (float& value : heights.values()) value = static_cast<float>(by.y + value * by.x);
  return heights;
}

std::vector<int> counting(int first, int count, int stride) {
  std::vector<int> numbers(count);
  for (int i = 0; i < count; ++i) numbers[i] = first + i * stride;
  return numbers;
}

}  // namespace overland::heightmap
