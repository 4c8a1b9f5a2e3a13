#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace overland {

/// A rectangle of values stored by rows. Always indexed (column, row); the owner says which way rows run.
template <typename T>
class Grid {
 public:
  Grid() = default;
  Grid(int width, int height, const T& fill = T{})
      : width_(width), height_(height), values_(count_of(width, height), fill) {}

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] bool empty() const { return values_.empty(); }
  [[nodiscard]] size_t bytes() const { return values_.size() * sizeof(T); }
  [[nodiscard]] bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width_ && y < height_; }

  T& operator()(int x, int y) { return values_[index(x, y)]; }
  const T& operator()(int x, int y) const { return values_[index(x, y)]; }
  /// The nearest value, for coordinates that may lie outside.
  [[nodiscard]] const T& clamped(int x, int y) const {
    return (*this)(std::clamp(x, 0, width_ - 1), std::clamp(y, 0, height_ - 1));
  }

  std::span<T> row(int y) { return values().subspan(index(0, y), static_cast<size_t>(width_)); }
  [[nodiscard]] std::span<const T> row(int y) const {
    return values().subspan(index(0, y), static_cast<size_t>(width_));
  }
  std::span<T> values() { return values_; }
  [[nodiscard]] std::span<const T> values() const { return values_; }

  void flip_rows() {
    for (int y = 0; y < height_ / 2; ++y) std::swap_ranges(row(y).begin(), row(y).end(), row(height_ - 1 - y).begin());
  }

  bool operator==(const Grid&) const = default;

 private:
  /// Where `size_t` has 32 bits, too many must fail to be allocated, and not wrap around.
  static size_t count_of(int width, int height) {
    return static_cast<size_t>(
        std::min<uint64_t>(static_cast<uint64_t>(width) * static_cast<uint64_t>(height), SIZE_MAX));
  }

  [[nodiscard]] size_t index(int x, int y) const {
    return static_cast<size_t>(y) * static_cast<size_t>(width_) + static_cast<size_t>(x);
  }

  int width_ = 0;
  int height_ = 0;
  std::vector<T> values_;
};

}  // namespace overland
