#include <cmath>

#include "engine/sources/heightmap/raster.h"
#include "engine/support/parallel.h"
#include "formats/progress_scope.h"
#include "formats/sizes.h"

namespace overland::heightmap {
namespace {

/// The most samples along an overview that is made here, for a large file that brings none.
constexpr int kOverviewSide = 2049;

using Block = TiffBudget::Block;

/// One band of a TIFF, at each of its levels.
class TiffBand {
 public:
  TiffBand(std::unique_ptr<TiffFile> file, std::shared_ptr<TiffBudget> budget)
      : file_(std::move(file)), budget_(std::move(budget)), number_(budget_->next_file++) {}

  [[nodiscard]] int level_count() const { return static_cast<int>(file_->levels().size()); }
  [[nodiscard]] glm::ivec2 size(int level) const {
    return {file_->levels()[level].columns, file_->levels()[level].rows};
  }
  [[nodiscard]] glm::ivec2 block_size(int level) const {
    return {file_->levels()[level].block_columns, file_->levels()[level].block_rows};
  }
  /// With the blocks that reach past its edge.
  [[nodiscard]] uint64_t whole_bytes() const {
    const glm::ivec2 padded = block_count() * block_size(0);
    return static_cast<uint64_t>(padded.x) * padded.y * file_->type().bytes;
  }
  [[nodiscard]] bool is_held() const { return !held_.empty(); }

  /// Block by block, so that each is asked for once.
  void read(int level, std::span<const int> columns, std::span<const int> rows, Grid<float>& out) const {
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
            std::fill_n(&out(left, j), right - left, file_->where().no_data ? std::nanf("") : 0);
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

 private:
  [[nodiscard]] glm::ivec2 block_count() const { return (size(0) - 1) / block_size(0) + 1; }

  [[nodiscard]] std::shared_ptr<const Block> block(int level, glm::ivec2 at) const {
    if (is_held()) return held_[static_cast<size_t>(at.y) * block_count().x + at.x];
    const uint64_t key = ((number_ << 6 | static_cast<uint32_t>(level)) << 20 | static_cast<uint32_t>(at.y)) << 20 |
                         static_cast<uint32_t>(at.x);
    return budget_->blocks.get(key, [&] { return Block{file_->read_block(level, at.x, at.y)}; });
  }

  std::unique_ptr<TiffFile> file_;
  std::shared_ptr<TiffBudget> budget_;
  uint64_t number_;
  std::vector<std::shared_ptr<const Block>> held_;  ///< all of the full picture, or none
};

class TiffRaster final : public Raster {
 public:
  TiffRaster(TiffBand values, std::optional<TiffBand> mask, size_t most_held_bytes)
      : Raster(values.size(0)), values_(std::move(values)), mask_(std::move(mask)) {
    // An overview is of no use without a mask of its own size.
    while (levels_ < values_.level_count() &&
           (!mask_ || (levels_ < mask_->level_count() && mask_->size(levels_) == values_.size(levels_))))
      ++levels_;
    const glm::ivec2 smallest = values_.size(levels_ - 1);
    if (static_cast<double>(whole_bytes()) <= kPaddingAllowed * static_cast<double>(most_held_bytes)) {
      values_.hold_all();
      if (mask_) mask_->hold_all();
      levels_ = 1;
    } else if (std::max(smallest.x, smallest.y) > 2 * kOverviewSide || levels_ == 1) {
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
    int level = 0;
    while (level + 1 < levels_ && int64_t{values_.size(level + 1).x + 1} * stride >= size().x) ++level;
    if (level == 0) return read_level(0, columns, rows, out);
    read_level(level, scaled(columns, values_.size(level).x, size().x), scaled(rows, values_.size(level).y, size().y),
               out);
  }

  [[nodiscard]] size_t held_bytes() const override {
    return values_.is_held() ? as_size(whole_bytes()) : overview_.bytes();
  }
  [[nodiscard]] bool has_overviews() const override { return !values_.is_held(); }

 private:
  static constexpr double kPaddingAllowed = 1.15;

  static std::vector<int> scaled(std::span<const int> places, int to, int from) {
    std::vector<int> result(places.size());
    std::transform(places.begin(), places.end(), result.begin(),
                   [&](int64_t place) { return static_cast<int>((2 * place + 1) * to / (2 * int64_t{from})); });
    return result;
  }

  [[nodiscard]] uint64_t whole_bytes() const { return values_.whole_bytes() + (mask_ ? mask_->whole_bytes() : 0); }

  void read_level(int level, std::span<const int> columns, std::span<const int> rows, Grid<float>& out) const {
    values_.read(level, columns, rows, out);
    if (!mask_) return;
    Grid<float> shown(out.width(), out.height());
    mask_->read(level, columns, rows, shown);
    for (size_t i = 0; i < shown.values().size(); ++i) {
      if (!(shown.values()[i] > 0)) out.values()[i] = std::nanf("");
    }
  }

  /// In one pass over the whole file.
  void make_overview(size_t most_held_bytes) {
    const auto samples_at = [&](int stride) { return (size() - 1) / stride + 1; };
    while (std::max(samples_at(overview_stride_).x, samples_at(overview_stride_).y) > kOverviewSide ||
           sizeof(float) * samples_at(overview_stride_).x * samples_at(overview_stride_).y > most_held_bytes / 2)
      overview_stride_ *= 2;
    Grid<float> overview(samples_at(overview_stride_).x, samples_at(overview_stride_).y);
    std::vector<int> columns(overview.width());
    for (int i = 0; i < overview.width(); ++i) columns[i] = i * overview_stride_;
    const int band = std::max(values_.block_size(0).y / overview_stride_, 1);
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

  TiffBand values_;
  std::optional<TiffBand> mask_;
  int levels_ = 1;  ///< that are used
  Grid<float> overview_;
  int overview_stride_ = 2;
};

}  // namespace

std::unique_ptr<Raster> tiff_raster(std::unique_ptr<TiffFile> file, std::unique_ptr<TiffFile> mask,
                                    const std::shared_ptr<TiffBudget>& budget) {
  return std::make_unique<TiffRaster>(TiffBand(std::move(file), budget),
                                      mask ? std::optional(TiffBand(std::move(mask), budget)) : std::nullopt,
                                      budget->held_by_each);
}

}  // namespace overland::heightmap
