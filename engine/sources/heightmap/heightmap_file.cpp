#include "engine/sources/heightmap/heightmap_file.h"

#include <cmath>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/image/png.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text.h"

namespace overland {

bool is_raw_heightmap(const std::filesystem::path& path) {
  return has_extension(path, ".r16") || has_extension(path, ".raw");
}

HeightmapFile::HeightmapFile(const std::filesystem::path& path, const OpenOptions& options) {
  constexpr double kLeastSpacing = 1e-4;
  constexpr double kLargestLength = 1e7;
  is_raw_heightmap(path) ? open_raw(path, options.columns) : open_png(path);
  if (size_.x < 2 || size_.y < 2) {
    throw InputError(path.string(), fmt::format("has {} x {} samples; a heightmap needs 2 x 2", size_.x, size_.y));
  }
  spacing_ = options.spacing.value_or(spacing_);
  height_range_ = options.height_range.value_or(height_range_);
  if (spacing_ < kLeastSpacing ||
      std::max({spacing_, std::abs(height_range_.x), std::abs(height_range_.y)}) > kLargestLength) {
    throw InputError(path.string(),
                     "its spacing must be at least 0.0001 m, and neither it nor a height over 10,000 km");
  }
}

void HeightmapFile::open_png(const std::filesystem::path& path) {
  GreyPng png = decode_grey_png(read_file(path), path.string());
  codes_ = std::move(png.codes);
  size_ = {codes_.width(), codes_.height()};
  bits_ = png.bits;
  adopt(HeightmapScale::from_fields(png.text, path.string()));
}

void HeightmapFile::adopt(const HeightmapScale& scale) {
  spacing_ = scale.spacing.value_or(spacing_);
  if (scale.height_range) height_range_ = {scale.height_range->first, scale.height_range->second};
}

void HeightmapFile::open_raw(const std::filesystem::path& path, std::optional<int> columns) {
  raw_ = std::make_unique<InputFile>(path, InputFile::Use::kStreamed);
  if (platform::status_of(scale_file_of(path)).kind == platform::FileStatus::kFile) {
    const HeightmapScale scale =
        HeightmapScale::from_text(as_text(read_file(scale_file_of(path))), scale_file_of(path).string());
    adopt(scale);
    if (!columns) columns = scale.columns;
  }
  const uint64_t samples = raw_->size() / sizeof(uint16_t);
  const uint64_t width = std::max<uint64_t>(columns.value_or(std::lround(std::sqrt(static_cast<double>(samples)))), 1);
  const uint64_t height = columns ? samples / width : width;
  if (width * height * sizeof(uint16_t) != raw_->size()) {
    throw InputError(
        raw_->name(),
        fmt::format("its {} bytes are not {} of 16-bit samples; it is cut short, or needs {}--columns",
                    grouped(raw_->size()), columns ? "whole rows" : "a square", columns ? "another " : ""));
  }
  if (std::max(width, height) > limits::kRawHeightmapSide) {
    throw InputError(raw_->name(), fmt::format("has {} x {} samples; the limit is {} a side", width, height,
                                               limits::kRawHeightmapSide));
  }
  size_ = {width, height};
}

std::optional<uint64_t> HeightmapFile::offset_of(glm::ivec2 sample) const {
  if (!raw_) return std::nullopt;
  return (static_cast<uint64_t>(size_.y - 1 - sample.y) * size_.x + sample.x) * sizeof(uint16_t);
}

void HeightmapFile::read_row(int first_x, int y, std::span<uint16_t> out) const {
  if (const std::optional<uint64_t> offset = offset_of({first_x, y})) {
    raw_->read_into(*offset, {reinterpret_cast<uint8_t*>(out.data()), out.size_bytes()});
  } else {
    std::copy_n(&codes_(first_x, size_.y - 1 - y), out.size(), out.begin());
  }
}

}  // namespace overland
