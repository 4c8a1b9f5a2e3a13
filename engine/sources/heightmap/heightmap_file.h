#pragma once

#include <memory>

#include "engine/sources/open_options.h"
#include "engine/terrain/layout.h"
#include "formats/grid.h"
#include "formats/image/heightmap_scale.h"
#include "formats/input_file.h"

namespace overland {

/// A heightmap's codes. A PNG is held in memory; a raw file is read as needed, so it may be of any size. Thread-safe.
class HeightmapFile {
 public:
  HeightmapFile(const std::filesystem::path& path, const OpenOptions& options);

  [[nodiscard]] glm::ivec2 size() const { return size_; }
  [[nodiscard]] int bits() const { return bits_; }
  [[nodiscard]] double spacing() const { return spacing_; }
  [[nodiscard]] glm::dvec2 height_range() const { return height_range_; }
  /// Where a raw file stores a sample.
  [[nodiscard]] std::optional<uint64_t> offset_of(glm::ivec2 sample) const;

  /// The codes of samples `first_x` onwards in row `y`, counted from the south.
  void read_row(int first_x, int y, std::span<uint16_t> out) const;
  /// See `InputFile::hold`.
  [[nodiscard]] std::shared_ptr<void> hold() const { return raw_ ? raw_->hold() : nullptr; }

 private:
  void adopt(const HeightmapScale& scale);
  void open_png(const std::filesystem::path& path);
  void open_raw(const std::filesystem::path& path, std::optional<int> columns);

  glm::ivec2 size_{0};
  int bits_ = 16;
  double spacing_ = 10;
  glm::dvec2 height_range_{0, 600};
  Grid<uint16_t> codes_;
  std::unique_ptr<InputFile> raw_;
};

bool is_raw_heightmap(const std::filesystem::path& path);

}  // namespace overland
