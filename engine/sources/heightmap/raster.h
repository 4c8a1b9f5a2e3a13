#pragma once

#include <atomic>

#include <glm/vec2.hpp>

#include "engine/support/recent_cache.h"
#include "formats/elevation/raw_layout.h"
#include "formats/elevation/tiff.h"

namespace overland::heightmap {

/// The values that one file stores, by column and row as it has them. Thread-safe.
class Raster {
 public:
  explicit Raster(glm::ivec2 size) : size_(size) {}
  Raster(const Raster&) = delete;
  Raster& operator=(const Raster&) = delete;
  virtual ~Raster() = default;

  [[nodiscard]] glm::ivec2 size() const { return size_; }
  /// Fills `out`, which has a place for each of `columns` in each of `rows`. Both lie inside, and only rise or only
  /// fall. They are `stride` apart, which lets a file that is too large to hold answer from an overview.
  virtual void read(std::span<const int> columns, std::span<const int> rows, int stride, Grid<float>& out) const = 0;
  /// Where a sample lies in the file, if it can be pointed to.
  [[nodiscard]] virtual std::optional<uint64_t> offset_of(glm::ivec2 /*column_and_row*/) const { return std::nullopt; }
  [[nodiscard]] virtual size_t held_bytes() const { return 0; }
  [[nodiscard]] virtual bool has_overviews() const { return false; }

 private:
  glm::ivec2 size_;
};

template <typename T>
class HeldRaster final : public Raster {
 public:
  explicit HeldRaster(Grid<T> values) : Raster({values.width(), values.height()}), values_(std::move(values)) {}

  void read(std::span<const int> columns, std::span<const int> rows, int /*stride*/, Grid<float>& out) const override {
    const SampleType type{std::is_same_v<T, float> ? SampleType::Kind::kFloat : SampleType::Kind::kUnsigned, sizeof(T)};
    for (int j = 0; j < out.height(); ++j)
      decode_samples(reinterpret_cast<const uint8_t*>(&values_(0, rows[j])), type, sizeof(T), columns, 0, &out(0, j));
  }
  [[nodiscard]] size_t held_bytes() const override { return values_.bytes(); }

 private:
  Grid<T> values_;
};

/// It is read as needed, so it may be of any size.
std::unique_ptr<Raster> raw_raster(FileOpener opener, const RawLayout& layout);

/// The memory that the TIFFs of one heightmap share, however many they are. Thread-safe.
struct TiffBudget {
  struct Block {
    Bytes samples;  ///< empty if the file leaves it out
    [[nodiscard]] size_t bytes() const { return samples.size() + sizeof(Block); }
  };

  TiffBudget(size_t bytes, size_t files) : held_by_each(std::max(bytes / files, size_t{1} << 12)), blocks(bytes / 2) {}

  size_t held_by_each;  ///< a file up to this size is decoded at once, and a larger one as needed
  RecentCache<Block> blocks;
  std::atomic<uint64_t> next_file = 0;
};

/// It gives NaN wherever `mask`, which may be null, is 0.
std::unique_ptr<Raster> tiff_raster(std::unique_ptr<TiffFile> file, std::unique_ptr<TiffFile> mask,
                                    const std::shared_ptr<TiffBudget>& budget);

}  // namespace overland::heightmap
