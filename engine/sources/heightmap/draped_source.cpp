#include "engine/sources/heightmap/draped_source.h"

#include <cmath>

#include "engine/sources/heightmap/drape.h"
#include "engine/support/colour.h"
#include "engine/support/fill_gaps.h"
#include "engine/support/image_filters.h"
#include "engine/terrain/wrapped_source.h"

namespace overland::heightmap {
namespace {

constexpr int kMostParts = 32;  ///< of a cell's side; a chunk still spans four cells then

class DrapedSource final : public WrappedSource {
 public:
  DrapedSource(std::unique_ptr<Source> heightmap, const Stated& stated)
      : WrappedSource(std::move(heightmap)), drape_(stated, *inner_->survey()) {
    Layout& layout = world_.layout;
    while (parts_ < kMostParts && drape_.pixels_per_sample() > 1.1 * parts_) parts_ *= 2;
    layout.spacing /= parts_;
    layout.cells *= parts_;
    world_.stored_stride *= parts_;
    world_.patch_cells *= parts_;
    if (drape_.pixels_per_sample() > 1.1 * parts_)
      world_.warnings.push_back(stated.drape.string() +
                                ": has more than 32 pixels to a sample, and is shown with that many");
    world_.files.insert(world_.files.begin(), drape_.files().begin(), drape_.files().end());
    world_.warnings.insert(world_.warnings.end(), drape_.warnings().begin(), drape_.warnings().end());
  }

  void sample_heights(const SampleGrid& grid, Grid<float>& heights) const override {
    divide(&Source::sample_heights, grid, heights);
  }
  void sample_patch(const SampleGrid& grid, Grid<float>& heights) const override { sample_heights(grid, heights); }
  void sample_data(const SampleGrid& grid, Grid<float>& heights) const override {
    divide(&Source::sample_data, grid, heights);
  }

  void paint(const Patch& patch, Surface& surface) const override {
    if (patch.grid.stride >= parts_) {
      inner_->paint({patch.key, stored_around(patch.grid), patch.heights, patch.slopes, false}, surface);
    } else {
      paint_enlarged(patch, surface);
    }
    drape_.lay_over(world_.layout, patch.grid, surface.colour);
  }

 private:
  using Sampler = void (Source::*)(const SampleGrid&, Grid<float>&) const;

  [[nodiscard]] bool is_stored(const SampleGrid& grid) const {
    return grid.first % parts_ == glm::ivec2(0) && grid.stride % parts_ == 0;
  }
  [[nodiscard]] SampleGrid stored_around(const SampleGrid& grid) const {
    if (is_stored(grid)) return {grid.first / parts_, grid.stride / parts_, grid.count};
    const glm::ivec2 first = glm::floor(glm::dvec2(grid.first) / static_cast<double>(parts_));
    return {first, 1, glm::ivec2(glm::ceil(glm::dvec2(grid.last()) / static_cast<double>(parts_))) - first + 1};
  }
  [[nodiscard]] glm::vec2 place_in(const SampleGrid& stored, glm::ivec2 sample) const {
    return glm::vec2(sample - stored.first * parts_) / static_cast<float>(parts_);
  }

  /// On the triangles that `height_at` describes.
  void divide(Sampler sample, const SampleGrid& grid, Grid<float>& heights) const {
    const SampleGrid stored = stored_around(grid);
    if (is_stored(grid)) return (*inner_.*sample)(stored, heights);
    Grid<float> corners(stored.count.x, stored.count.y);
    (*inner_.*sample)(stored, corners);
    for (int j = 0; j < grid.count.y; ++j) {
      for (int i = 0; i < grid.count.x; ++i) {
        const glm::vec2 at = place_in(stored, grid.at(i, j));
        const glm::ivec2 cell = at;
        const int flip = (stored.first.x + stored.first.y + cell.x + cell.y) & 1;
        const glm::vec2 t(flip != 0 ? 1 - glm::fract(at.x) : glm::fract(at.x), glm::fract(at.y));
        // A corner without weight may be a void, or lie outside.
        const auto part = [&](float weight, int x, int y) {
          return weight > 0 ? weight * corners(cell.x + x, cell.y + y) : 0;
        };
        heights(i, j) = part(1 - std::max(t.x, t.y), flip, 0) + part(std::min(t.x, t.y), 1 - flip, 1) +
                        part(t.x - t.y, 1 - flip, 0) + part(t.y - t.x, flip, 1);
      }
    }
  }

  /// It is lit by the stored samples' slopes, or each triangle would show as a facet.
  void paint_enlarged(const Patch& patch, Surface& surface) const {
    const SampleGrid stored = stored_around(patch.grid);
    const glm::ivec2 count = stored.count;
    Grid<float> ringed(count.x + 2, count.y + 2);
    inner_->sample_heights({stored.first - 1, 1, count + 2}, ringed);
    if (const Grid<float> sampled = ringed;
        !fill_gaps(ringed, [&](int x, int y) { return !std::isnan(sampled(x, y)); }))
      return;
    Grid<float> heights(count.x, count.y);
    Grid<glm::vec2> slopes(count.x, count.y);
    for (int y = 0; y < count.y; ++y) {
      for (int x = 0; x < count.x; ++x) {
        heights(x, y) = ringed(x + 1, y + 1);
        slopes(x, y) = glm::vec2(ringed(x + 2, y + 1) - ringed(x, y + 1), ringed(x + 1, y + 2) - ringed(x + 1, y)) /
                       glm::vec2(2.0 * inner_->world().layout.cell_size());
      }
    }
    Surface coarse;
    coarse.colour = {count.x, count.y};
    inner_->paint({patch.key, stored, heights, slopes, false}, coarse);
    enlarge(coarse, slopes, stored, patch.grid, surface);
  }

  void enlarge(const Surface& coarse, const Grid<glm::vec2>& slopes, const SampleGrid& stored, const SampleGrid& grid,
               Surface& surface) const {
    const bool has_water = !coarse.water.colour.empty();
    surface.slopes = {grid.count.x, grid.count.y};
    if (has_water) surface.water = {{grid.count.x, grid.count.y}, {grid.count.x, grid.count.y}};
    for (int y = 0; y < grid.count.y; ++y) {
      for (int x = 0; x < grid.count.x; ++x) {
        const glm::vec2 at = place_in(stored, grid.at(x, y));
        const glm::ivec2 cell = at;
        const auto in_row = [&](int row) {
          return glm::mix(slopes.clamped(cell.x, row), slopes.clamped(cell.x + 1, row), glm::fract(at.x));
        };
        surface.slopes(x, y) = glm::mix(in_row(cell.y), in_row(cell.y + 1), glm::fract(at.y));
        surface.colour(x, y) = to_rgba(interpolate(coarse.colour, at));
        if (has_water) surface.water.colour(x, y) = to_rgba(interpolate(coarse.water.colour, at));
      }
    }
  }

  Drape drape_;
  int parts_ = 1;
};

}  // namespace

std::unique_ptr<Source> with_drape(std::unique_ptr<Source> heightmap, const Stated& stated) {
  return std::make_unique<DrapedSource>(std::move(heightmap), stated);
}

}  // namespace overland::heightmap
