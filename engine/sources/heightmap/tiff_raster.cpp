#include <cmath>

#include "engine/sources/heightmap/raster.h"
#include "engine/support/parallel.h"
#include "engine/support/recent_cache.h"
#include "formats/progress_scope.h"

namespace overland::heightmap {
namespace {

/// The most samples along an overview that is made here, for a large file that brings none.
constexpr int kOverviewSide = 2049;

struct Block {
  Bytes samples;  ///< empty if the file leaves it out
  [[nodiscard]] size_t bytes() const { return samples.size() + sizeof(Block); }
};

class TiffRaster final : public Raster {
 public:
  TiffRaster(std::unique_ptr<TiffFile> file, size_t most_held_bytes)
      : Raster({file->levels()[0].columns, file->levels()[0].rows}),
        file_(std::move(file)),
        cache_(most_held_bytes / 2) {
    const TiffFile::Level& smallest = file_->levels().back();
    if (static_cast<uint64_t>(size().x) * size().y * file_->type().bytes <= most_held_bytes) {
      hold_all();
    } else if (std::max(smallest.columns, smallest.rows) > 2 * kOverviewSide || file_->levels().size() == 1) {
      make_overview(most_held_bytes);
    }
  }

  void read(std::span<const int> columns, std::span<const int> rows, int stride, Grid<float>& out) const override {
    if (!overview_.empty() && stride >= overview_stride_) {
      for (int j = 0; j < out.height(); ++j) {
        for (int i = 0; i < out.width(); ++i)
          out(i, j) = overview_.clamped((columns[i] + overview_stride_ / 2) / overview_stride_,
                                        (rows[j] + overview_stride_ / 2) / overview_stride_);
      }
      return;
    }
    const std::vector<TiffFile::Level>& levels = file_->levels();
    int level = 0;
    while (held_.empty() && level + 1 < std::ssize(levels) &&
           int64_t{levels[level + 1].columns + 1} * stride >= size().x)
      ++level;
    if (level == 0) return read_level(0, columns, rows, out);
    read_level(level, scaled(columns, levels[level].columns, size().x), scaled(rows, levels[level].rows, size().y),
               out);
  }

  [[nodiscard]] size_t held_bytes() const override {
    size_t sum = overview_.bytes();
    for (const std::shared_ptr<const Block>& block : held_) sum += block->bytes();
    return sum;
  }
  [[nodiscard]] bool has_overviews() const override { return held_.empty(); }

 private:
  static std::vector<int> scaled(std::span<const int> places, int to, int from) {
    std::vector<int> result(places.size());
    std::transform(places.begin(), places.end(), result.begin(),
                   [&](int64_t place) { return static_cast<int>((2 * place + 1) * to / (2 * int64_t{from})); });
    return result;
  }

  [[nodiscard]] glm::ivec2 block_size(int level) const {
    return {file_->levels()[level].block_columns, file_->levels()[level].block_rows};
  }
  [[nodiscard]] glm::ivec2 block_count() const { return (size() - 1) / block_size(0) + 1; }

  [[nodiscard]] std::shared_ptr<const Block> block(int level, glm::ivec2 at) const {
    if (!held_.empty()) return held_[static_cast<size_t>(at.y) * block_count().x + at.x];
    return cache_.get(uint64_t{static_cast<uint32_t>(level)} << 56 | uint64_t{static_cast<uint32_t>(at.y)} << 28 |
                          static_cast<uint32_t>(at.x),
                      [&] { return Block{file_->read_block(level, at.x, at.y)}; });
  }

  /// Block by block, so that each is asked for once.
  void read_level(int level, std::span<const int> columns, std::span<const int> rows, Grid<float>& out) const {
    const glm::ivec2 side = block_size(level);
    const SampleType type = file_->type();
    const auto run_end = [](std::span<const int> places, int first, int length) {
      int end = first;
      while (end < std::ssize(places) && places[end] / length == places[first] / length) ++end;
      return end;
    };
    for (int top = 0, bottom = 0; top < out.height(); top = bottom) {
      bottom = run_end(rows, top, side.y);
      for (int left = 0, right = 0; left < out.width(); left = right) {
        right = run_end(columns, left, side.x);
        const glm::ivec2 at = glm::ivec2(columns[left], rows[top]) / side;
        const std::shared_ptr<const Block> found = block(level, at);
        for (int j = top; j < bottom; ++j) {
          if (found->samples.empty()) {
            std::fill_n(&out(left, j), right - left, file_->tags().no_data ? std::nanf("") : 0);
          } else {
            decode_samples(&found->samples[static_cast<size_t>(rows[j] % side.y) * side.x * type.bytes], type,
                           type.bytes, columns.subspan(left, right - left), at.x * side.x, &out(left, j));
          }
        }
      }
    }
  }

  void hold_all() {
    const glm::ivec2 count = block_count();
    std::vector<std::shared_ptr<const Block>> all(static_cast<size_t>(count.x) * count.y);
    parallel_for(all.size(), [&](size_t i) {
      ProgressScope::report(static_cast<double>(i), static_cast<double>(all.size()));
      all[i] = std::make_shared<const Block>(
          Block{file_->read_block(0, static_cast<int>(i % count.x), static_cast<int>(i / count.x))});
    });
    held_ = std::move(all);
  }

  /// In one pass over the whole file.
  void make_overview(size_t most_held_bytes) {
    const auto samples_at = [&](int stride) { return (size() - 1) / stride + 1; };
    while (std::max(samples_at(overview_stride_).x, samples_at(overview_stride_).y) > kOverviewSide ||
           sizeof(float) * samples_at(overview_stride_).x * samples_at(overview_stride_).y > most_held_bytes / 4)
      overview_stride_ *= 2;
    Grid<float> overview(samples_at(overview_stride_).x, samples_at(overview_stride_).y);
    std::vector<int> columns(overview.width());
    for (int i = 0; i < overview.width(); ++i) columns[i] = i * overview_stride_;
    const int band = std::max(block_size(0).y / overview_stride_, 1);
    parallel_for((overview.height() - 1) / band + 1, [&](size_t number) {
      const int first = static_cast<int>(number) * band;
      ProgressScope::report(first, overview.height());
      Grid<float> part(overview.width(), std::min(band, overview.height() - first));
      std::vector<int> rows(part.height());
      for (int j = 0; j < part.height(); ++j) rows[j] = (first + j) * overview_stride_;
      read_level(0, columns, rows, part);
      std::copy(part.values().begin(), part.values().end(), &overview(0, first));
    });
    overview_ = std::move(overview);
  }

  std::unique_ptr<TiffFile> file_;
  RecentCache<Block> cache_;
  std::vector<std::shared_ptr<const Block>> held_;  ///< all of the full picture, or none
  Grid<float> overview_;
  int overview_stride_ = 2;
};

}  // namespace

std::unique_ptr<Raster> tiff_raster(std::unique_ptr<TiffFile> file, size_t most_held_bytes) {
  return std::make_unique<TiffRaster>(std::move(file), most_held_bytes);
}

}  // namespace overland::heightmap
