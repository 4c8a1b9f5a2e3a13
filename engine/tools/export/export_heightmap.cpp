#include <cmath>

#include <fmt/core.h>

#include "engine/tools/export/export_formats.h"
#include "formats/elevation/exr.h"
#include "formats/elevation/tiff.h"
#include "formats/folder.h"
#include "formats/image/heightmap_scale.h"
#include "formats/image/png.h"
#include "formats/limits.h"
#include "formats/output_file.h"
#include "formats/progress_scope.h"

namespace overland {
namespace {

constexpr int kUsualLongestSide = 8193;
constexpr int kBandRows = 32;

/// Calls `take(row, heights)` for every row. Sampling twice keeps no more than a band of floats in memory. `shares` are
/// of the whole export, at its start and end.
void for_each_row(const Source& source, const SampleGrid& grid, glm::dvec2 shares,
                  const std::function<void(int, std::span<const float>)>& take) {
  const ProgressScope part = ProgressScope::part(shares.x, shares.y);
  for (int first = 0; first < grid.count.y; first += kBandRows) {
    Grid<float> band(grid.count.x, std::min(kBandRows, grid.count.y - first));
    source.sample_data({grid.at(0, first), grid.stride, {band.width(), band.height()}}, band);
    for (int row = 0; row < band.height(); ++row) take(first + row, band.row(row));
    ProgressScope::report(static_cast<double>(first) / grid.count.y);
  }
}

template <typename T, typename Convert>
Grid<T> north_first(const Source& source, const SampleGrid& grid, const Convert& convert) {
  Grid<T> values(grid.count.x, grid.count.y);
  for_each_row(source, grid, {0.4, 0.8}, [&](int row, std::span<const float> heights) {
    std::transform(heights.begin(), heights.end(), values.row(grid.count.y - 1 - row).begin(), convert);
  });
  return values;
}

template <typename T>
ByteSpan bytes_of(const Grid<T>& grid) {
  return {reinterpret_cast<const uint8_t*>(grid.values().data()), grid.bytes()};
}

}  // namespace

Record export_heightmap(const Source& source, const std::filesystem::path& output, const CellRect& cells,
                        std::optional<int> stride) {
  const glm::ivec2 size = cells.max - cells.min;
  SampleGrid grid{cells.min, stride.value_or(1)};
  while (!stride && std::max(size.x, size.y) / grid.stride >= kUsualLongestSide) grid.stride *= 2;
  grid.count = size / grid.stride + 1;
  if (std::min(grid.count.x, grid.count.y) < 2 || std::max(grid.count.x, grid.count.y) > limits::kPngHeightmapSide) {
    throw InputError(output.string(), fmt::format("would have {} x {} samples; choose a step that gives 2 to {} a side",
                                                  grid.count.x, grid.count.y, limits::kPngHeightmapSide));
  }
  OutputFile file(output);  // before the work, so that an unwritable place fails at once

  double lowest = HUGE_VAL;
  double highest = -HUGE_VAL;
  for_each_row(source, grid, {0, 0.4}, [&](int, std::span<const float> heights) {
    for (const double height : heights) {
      lowest = std::fmin(lowest, height);
      highest = std::fmax(highest, height);
    }
  });
  if (lowest > highest) throw InputError(output.string(), "would be empty: there is no ground in the region");
  if (highest == lowest) highest = lowest + 1;

  const Layout& layout = source.world().layout;
  const glm::dvec2 origin = layout.to_world(grid.first);
  const glm::dvec2 spacing = layout.cell_size() * static_cast<double>(grid.stride);
  const bool has_codes = has_extension(output, ".png") || has_extension(output, ".r16");
  // Floats are the heights themselves, so 0 and 1 stand for 0 and 1.
  const HeightmapScale scale{spacing.x, has_codes ? std::pair(lowest, highest) : std::pair(0.0, 1.0), grid.count.x,
                             std::pair(origin.x, origin.y),
                             spacing.y != spacing.x ? std::optional(spacing.y) : std::nullopt};
  if (has_codes) {
    const GreyPng png{
        north_first<uint16_t>(
            source, grid,
            [&](double height) {
              return static_cast<uint16_t>(
                  std::isnan(height) ? 0 : std::lround((height - lowest) / (highest - lowest) * UINT16_MAX));
            }),
        16, scale.to_fields()};
    has_extension(output, ".png") ? file.write(encode_grey_png(png)) : file.write(bytes_of(png.codes));
  } else if (const Grid<float> heights = north_first<float>(source, grid, std::identity());
             has_extension(output, ".r32")) {
    file.write(bytes_of(heights));
  } else if (has_extension(output, ".exr")) {
    file.write(encode_exr(heights, scale.to_text(), output.string()));
  } else {
    const Placement placement{
        .west = origin.x, .north = layout.to_world(grid.last()).y, .step_east = spacing.x, .step_north = spacing.y};
    file.write(encode_geotiff(heights, placement, output.string()));
  }
  std::optional<OutputFile> scale_file;
  if (has_extension(output, ".r16") || has_extension(output, ".r32"))
    scale_file.emplace(scale_file_of(output)).write(as_bytes(scale.to_text()));
  ProgressScope::report(1);  // the last chance to cancel
  file.commit();
  if (scale_file) scale_file->commit();
  return {{"output", output.string()},
          {"width", grid.count.x},
          {"height", grid.count.y},
          {"spacing", scale.spacing},
          {"spacing_north", spacing.y},
          {"height_range", Value::List{lowest, highest}},
          {"origin", Value::List{origin.x, origin.y}}};
}

}  // namespace overland
