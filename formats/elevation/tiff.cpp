#include "formats/elevation/tiff.h"

#include <cmath>

#include <fmt/core.h>

#include "formats/elevation/tiff_handle.h"
#include "formats/image/picture.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr int kMostDirectories = 48;

/// Those that lie together in a block.
int interleaved_bands(const TiffHandle& tiff) {
  return tiff.number<uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE
             ? 1
             : tiff.number<uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
}

TiffFile::Level level_of(const TiffHandle& tiff, uint64_t file_size) {
  const uint64_t columns = tiff.number<uint32_t>(TIFFTAG_IMAGEWIDTH);
  const uint64_t rows = tiff.number<uint32_t>(TIFFTAG_IMAGELENGTH);
  const bool is_tiled = TIFFIsTiled(tiff.get()) != 0;
  const uint64_t block_columns = is_tiled ? tiff.number<uint32_t>(TIFFTAG_TILEWIDTH) : columns;
  const uint64_t block_rows = is_tiled ? tiff.number<uint32_t>(TIFFTAG_TILELENGTH)
                                       : std::min<uint64_t>(tiff.number<uint32_t>(TIFFTAG_ROWSPERSTRIP), rows);
  if (std::min({columns, rows, block_columns, block_rows}) < 1 ||
      std::max({columns, rows, block_columns, block_rows}) > limits::kRawHeightmapSide)
    throw InputError(tiff.name(), fmt::format("has {} x {} samples; the limit is {} a side", columns, rows,
                                              grouped(limits::kRawHeightmapSide)));
  const uint64_t block_bytes =
      block_columns * block_rows * interleaved_bands(tiff) * ((tiff.number<uint16_t>(TIFFTAG_BITSPERSAMPLE) + 7) / 8);
  if (block_bytes > limits::kLoadedFileBytes)
    throw InputError(tiff.name(), fmt::format("has a strip or tile of over {} MiB; save it with smaller tiles",
                                              limits::kLoadedFileBytes / limits::kMiB));
  if (std::max(columns * rows, block_bytes) / limits::kTiffRatio > file_size)
    throw InputError(tiff.name(), "is a damaged TIFF: the file is cut short");
  return {static_cast<int>(columns), static_cast<int>(rows), static_cast<int>(block_columns),
          static_cast<int>(block_rows), TIFFCurrentDirOffset(tiff.get())};
}

std::pair<int, int> bits_and_format(const TiffHandle& tiff) {
  return {tiff.number<uint16_t>(TIFFTAG_BITSPERSAMPLE), tiff.number<uint16_t>(TIFFTAG_SAMPLEFORMAT)};
}

float from_half(uint16_t bits) {
  const int exponent = bits >> 10 & 31;
  const float size = exponent == 31 ? std::nanf("")
                                    : std::ldexp(static_cast<float>((bits & 1023) + (exponent > 0 ? 1024 : 0)),
                                                 std::max(exponent, 1) - 25);
  return (bits & 0x8000) != 0 ? -size : size;
}

/// Of half floats and 64-bit whole numbers, which nothing else has.
float widened(const uint8_t* sample, int bytes) {
  int64_t bits = 0;
  std::memcpy(&bits, sample, bytes);
  return bytes == 2 ? from_half(static_cast<uint16_t>(bits)) : static_cast<float>(bits);
}

/// Samples that fill no whole bytes follow each other from the highest bit down, and each row starts on a byte.
Bytes unpacked(const Bytes& stored, int bits, const TiffFile::Level& shape, int bands) {
  const size_t row_bytes = stored.size() / shape.block_rows;
  Bytes wide;
  for (int row = 0; row < shape.block_rows; ++row) {
    for (size_t column = 0; column < static_cast<size_t>(shape.block_columns); ++column) {
      unsigned value = 0;
      for (size_t bit = column * bands * bits, end = bit + bits; bit < end; ++bit)
        value = value << 1 | (stored[row * row_bytes + bit / 8] >> (7 - bit % 8) & 1);
      wide.push_back(static_cast<uint8_t>(value));
      if (bits > 8) wide.push_back(static_cast<uint8_t>(value >> 8));
    }
  }
  return wide;
}

}  // namespace

bool is_tiff(ByteSpan start) {
  using namespace std::string_view_literals;
  const std::string_view magic = as_text(start).substr(0, 4);
  return magic == "II*\0"sv || magic == "II+\0"sv || magic == "MM\0*"sv || magic == "MM\0+"sv;
}

TiffFile::TiffFile(FileOpener opener, bool keeps_open) : opener_(std::move(opener)), keeps_open_(keeps_open) {
  using Kind = SampleType::Kind;
  const std::shared_ptr<const InputFile> file = opener_();
  const auto held = file->hold();
  const TiffHandle tiff(file);
  const auto [bits, format] = bits_and_format(tiff);
  const bool is_float = format == SAMPLEFORMAT_IEEEFP;
  const bool is_packed = bits > 0 && bits < 16 && format == SAMPLEFORMAT_UINT;
  if ((bits != 8 && bits != 16 && bits != 32 && bits != 64 && !is_packed) || format > SAMPLEFORMAT_VOID ||
      (is_float && bits == 8))
    throw InputError(
        tiff.name(),
        fmt::format("has {}{}-bit samples; those of 8, 16, 32 and 64 bits are read, and unsigned ones of fewer than 16",
                    format > SAMPLEFORMAT_VOID ? "complex " : "", bits));
  stored_bits_ = bits;
  type_ = {is_float ? Kind::kFloat : format == SAMPLEFORMAT_INT ? Kind::kSigned : Kind::kUnsigned, (bits + 7) / 8};
  if (bits == (is_float ? 16 : 64)) type_ = {Kind::kFloat, 4};
  bands_ = tiff.number<uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
  const auto colours = tiff.number<uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
  is_colour_ = bits == 8 && bands_ >= 3 && (colours == PHOTOMETRIC_RGB || colours == PHOTOMETRIC_YCBCR);
  levels_.push_back(level_of(tiff, file->size()));
  tags_ = read_geo_tags(tiff, levels_[0].columns, levels_[0].rows);
  for (int i = 0; i < kMostDirectories && TIFFReadDirectory(tiff.get()) != 0; ++i) {
    if (tiff.number<uint32_t>(TIFFTAG_SUBFILETYPE) != FILETYPE_REDUCEDIMAGE ||
        bits_and_format(tiff) != std::pair(bits, format))
      continue;
    if (const Level level = level_of(tiff, file->size()); level.columns < levels_[0].columns) levels_.push_back(level);
  }
  std::stable_sort(levels_.begin(), levels_.end(),
                   [](const Level& a, const Level& b) { return a.columns > b.columns; });
  idle_.resize(levels_.size());
}

TiffFile::~TiffFile() = default;

std::unique_ptr<TiffHandle> TiffFile::borrow(int level) const {
  if (const std::lock_guard lock(mutex_); !idle_[level].empty()) {
    std::unique_ptr<TiffHandle> handle = std::move(idle_[level].back());
    idle_[level].pop_back();
    return handle;
  }
  auto handle = std::make_unique<TiffHandle>(opener_());
  if (level > 0 && TIFFSetSubDirectory(handle->get(), levels_[level].directory) == 0) handle->fail();
  return handle;
}

Bytes TiffFile::read_block(int level, int x, int y) const {
  const Level& shape = levels_.at(level);
  std::unique_ptr<TiffHandle> handle = borrow(level);
  const auto number = static_cast<uint32_t>(int64_t{y} * ((shape.columns - 1) / shape.block_columns + 1) + x);
  const size_t samples = static_cast<size_t>(shape.block_columns) * shape.block_rows;
  const int bands = interleaved_bands(*handle);
  const int stored_bytes = (stored_bits_ + 7) / 8;
  const size_t pitch = static_cast<size_t>(stored_bytes) * bands;
  const size_t row_bytes = (static_cast<size_t>(shape.block_columns) * bands * stored_bits_ + 7) / 8;
  int failed = 0;
  const bool is_left_out = TIFFGetStrileByteCountWithErr(handle->get(), number, &failed) == 0 && failed == 0;
  if (samples * pitch > limits::kLoadedFileBytes) handle->fail();
  Bytes stored(is_left_out ? 0 : row_bytes * shape.block_rows);
  const auto read = TIFFIsTiled(handle->get()) != 0 ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
  if (!is_left_out && read(handle->get(), number, stored.data(), std::ssize(stored)) < 0) handle->fail();
  if (const std::lock_guard lock(mutex_); keeps_open_) idle_[level].push_back(std::move(handle));
  if (!is_left_out && stored_bits_ % 8 != 0) return unpacked(stored, stored_bits_, shape, bands);
  if (is_left_out || (pitch == static_cast<size_t>(type_.bytes) && stored_bytes == type_.bytes)) return stored;

  Bytes band(samples * type_.bytes);
  for (size_t i = 0; i < samples; ++i) {
    const float wide = stored_bytes != type_.bytes ? widened(&stored[i * pitch], stored_bytes) : 0;
    std::memcpy(&band[i * type_.bytes],
                stored_bytes != type_.bytes ? static_cast<const void*>(&wide) : &stored[i * pitch], type_.bytes);
  }
  return band;
}

Image TiffFile::read_colours() const {
  const std::unique_ptr<TiffHandle> handle = borrow(0);
  check_picture_size(levels_[0].columns, levels_[0].rows, handle->name());
  std::vector<uint32_t> pixels(static_cast<size_t>(levels_[0].columns) * levels_[0].rows);
  // In the file's own orientation, which `tags` tell.
  const int as_stored = handle->number<uint16_t>(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
  if (TIFFReadRGBAImageOriented(handle->get(), levels_[0].columns, levels_[0].rows, pixels.data(), as_stored, 1) == 0)
    handle->fail();
  Image image(levels_[0].columns, levels_[0].rows);
  std::transform(pixels.begin(), pixels.end(), image.values().begin(),
                 [](uint32_t pixel) { return std::bit_cast<Rgba>(pixel); });
  return image;
}

}  // namespace overland
