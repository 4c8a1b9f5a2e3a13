#include "engine/tools/export/height_rows.h"

#include <utility>

#include "engine/support/blend_heights.h"
#include "formats/progress_scope.h"

namespace overland {
namespace {

using TakeRow = std::function<void(int, std::span<const float>)>;

void copy_rows(const Source& source, const SampleGrid& grid, const TakeRow& take) {
  constexpr int kBandRows = 32;
  for (int first = 0; first < grid.count.y; first += kBandRows) {
    Grid<float> band(grid.count.x, std::min(kBandRows, grid.count.y - first));
    source.sample_data({grid.at(0, first), grid.stride, {band.width(), band.height()}}, band);
    for (int row = 0; row < band.height(); ++row) take(first + row, band.row(row));
    ProgressScope::report(first, grid.count.y);
  }
}

void resample_rows(const Source& source, const ExportGrid& grid, const TakeRow& take) {
  // Ground that is generated between its stored heights may have billions of samples. Eight to a step are enough.
  constexpr int kEnoughPerStep = 8;
  const glm::ivec2 span = glm::ivec2(glm::round(grid.at(grid.count - 1))) - grid.first;
  int stride = source.survey() != nullptr ? source.world().stored_stride : 1;
  while (source.survey() == nullptr && span % (2 * stride) == glm::ivec2(0) &&
         2 * stride * kEnoughPerStep <= std::min(grid.step.x, grid.step.y))
    stride *= 2;
  const glm::ivec2 cells = span / stride;
  Grid<float> pair(cells.x + 1, 2);
  std::vector<float> row(grid.count.x);
  int held = -1;
  for (int y = 0; y < grid.count.y; ++y) {
    const double north = y * grid.step.y / stride;
    const int south = std::min(static_cast<int>(north), cells.y - 1);
    if (std::exchange(held, south) != south)
      source.sample_data({grid.first + glm::ivec2(0, south * stride), stride, {pair.width(), 2}}, pair);
    for (int x = 0; x < grid.count.x; ++x) {
      const double east = x * grid.step.x / stride;
      const int west = std::min(static_cast<int>(east), cells.x - 1);
      row[x] = blend_heights({pair(west, 0), pair(west + 1, 0), pair(west, 1), pair(west + 1, 1)},
                             {east - west, north - south});
    }
    take(y, row);
    ProgressScope::report(y, grid.count.y);
  }
}

}  // namespace

void for_each_row(const Source& source, const ExportGrid& grid, const TakeRow& take) {
  const auto stride = static_cast<int>(grid.step.x);
  const bool is_on_samples =
      grid.step == glm::dvec2(stride) && (source.survey() == nullptr || stride % source.world().stored_stride == 0);
  is_on_samples ? copy_rows(source, {grid.first, stride, grid.count}, take) : resample_rows(source, grid, take);
}

}  // namespace overland
