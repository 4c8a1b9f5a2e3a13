#include "formats/elevation/tiff.h"

#include <cmath>

#include <fmt/core.h>

#include "formats/elevation/foreign_formats.h"
#include "formats/elevation/tiff_handle.h"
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

/// 0 if there is none.
int alpha_band(const TiffHandle& tiff) {
  uint16_t count = 0;
  const uint16_t* kinds = nullptr;
  if (TIFFGetField(tiff.get(), TIFFTAG_EXTRASAMPLES, &count, &kinds) == 0) return 0;
  for (int i = 0; i < count; ++i) {
    if (kinds[i] == EXTRASAMPLE_ASSOCALPHA || kinds[i] == EXTRASAMPLE_UNASSALPHA)
      return std::max(tiff.number<uint16_t>(TIFFTAG_SAMPLESPERPIXEL) - count + i, 0);
  }
  return 0;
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
Bytes unpacked(const Bytes& stored, int bits, const TiffFile::Level& shape, int bands, int band) {
  const size_t row_bytes = stored.size() / shape.block_rows;
  Bytes wide;
  for (int row = 0; row < shape.block_rows; ++row) {
    for (size_t column = 0; column < static_cast<size_t>(shape.block_columns); ++column) {
      unsigned value = 0;
      for (size_t bit = (column * bands + band) * bits, end = bit + bits; bit < end; ++bit)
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

TiffFile::TiffFile(FileOpener opener, bool keeps_open, Part part)
    : opener_(std::move(opener)), keeps_open_(keeps_open) {
  const std::shared_ptr<const InputFile> file = opener_();
  const auto held = file->hold();
  const TiffHandle tiff(file);
  if (part == Part::kMask) {
    const int alpha = alpha_band(tiff);
    bool is_found = false;
    for (int i = 0; i < kMostDirectories && !is_found && TIFFReadDirectory(tiff.get()) != 0; ++i)
      is_found = tiff.number<uint32_t>(TIFFTAG_SUBFILETYPE) == FILETYPE_MASK;
    if (!is_found && TIFFSetDirectory(tiff.get(), 0) == 0) tiff.fail();
    band_ = is_found ? 0 : alpha;
  }
  read_type(tiff);
  levels_.push_back(level_of(tiff, file->size()));
  if (part == Part::kValues) describe(tiff);
  list_levels(tiff, file->size());
}

void TiffFile::read_type(const TiffHandle& tiff) {
  using Kind = SampleType::Kind;
  const auto [bits, format] = bits_and_format(tiff);
  const bool is_float = format == SAMPLEFORMAT_IEEEFP;
  const bool is_packed = bits > 0 && bits < 16 && format == SAMPLEFORMAT_UINT;
  if ((bits != 8 && bits != 16 && bits != 32 && bits != 64 && !is_packed) || format > SAMPLEFORMAT_VOID ||
      (is_float && bits == 8))
    throw InputError(
        tiff.name(),
        fmt::format(
            "has {}{}-bit samples; those of 8, 16, 32 and 64 bits are read, and unsigned ones of fewer than 16. {}",
            format > SAMPLEFORMAT_VOID ? "complex " : "", bits, advise_conversion(tiff.name(), "-ot Float32")));
  stored_bits_ = bits;
  type_ = {is_float ? Kind::kFloat : format == SAMPLEFORMAT_INT ? Kind::kSigned : Kind::kUnsigned, (bits + 7) / 8};
  if (bits == (is_float ? 16 : 64)) type_ = {Kind::kFloat, 4};
}

void TiffFile::describe(const TiffHandle& tiff) {
  where_ = read_geo_tags(tiff);
  const int bands = tiff.number<uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
  const auto colours = tiff.number<uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
  const auto orientation = tiff.number<uint16_t>(TIFFTAG_ORIENTATION);
  is_colour_ = stored_bits_ == 8 && bands >= 3 && (colours == PHOTOMETRIC_RGB || colours == PHOTOMETRIC_YCBCR);
  has_mask_ = alpha_band(tiff) > 0 && !is_colour_;
  is_mirrored_ = {orientation == ORIENTATION_TOPRIGHT || orientation == ORIENTATION_BOTRIGHT,
                  orientation == ORIENTATION_BOTLEFT || orientation == ORIENTATION_BOTRIGHT};
  if (orientation > ORIENTATION_BOTLEFT || (where_.is_placed && orientation > ORIENTATION_TOPLEFT))
    where_.doubts.push_back(fmt::format("has the orientation {}, which is not followed", orientation));
  doubts_as_picture_ = where_.doubts;
  if (!is_colour_ && bands > (has_mask_ ? 2 : 1))
    where_.doubts.push_back(fmt::format("has {} bands, and only the first is read", bands));
  if (colours == PHOTOMETRIC_PALETTE)
    where_.doubts.emplace_back("has a colour table, so its values may be classes and not heights");
}

void TiffFile::list_levels(const TiffHandle& tiff, uint64_t file_size) {
  const uint32_t own_kind = tiff.number<uint32_t>(TIFFTAG_SUBFILETYPE) & FILETYPE_MASK;
  const auto samples = [&] { return std::pair(bits_and_format(tiff), tiff.number<uint16_t>(TIFFTAG_SAMPLESPERPIXEL)); };
  const auto own_samples = samples();
  int pictures = 1;
  for (int i = 0; i < kMostDirectories && TIFFLastDirectory(tiff.get()) == 0; ++i) {
    if (TIFFReadDirectory(tiff.get()) == 0) {
      where_.unread.emplace_back("has a directory that cannot be read, such as a mask or an overview");
      break;
    }
    const uint32_t kind = tiff.number<uint32_t>(TIFFTAG_SUBFILETYPE) & (FILETYPE_MASK | FILETYPE_REDUCEDIMAGE);
    has_mask_ |= kind == FILETYPE_MASK;
    pictures += kind == 0 ? 1 : 0;
    if (kind != (own_kind | FILETYPE_REDUCEDIMAGE) || samples() != own_samples) continue;
    if (const Level level = level_of(tiff, file_size); level.columns < levels_[0].columns) levels_.push_back(level);
  }
  if (pictures > 1) where_.doubts.push_back(fmt::format("has {} pictures, and only the first is read", pictures));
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
  if (TIFFCurrentDirOffset(handle->get()) != levels_[level].directory &&
      TIFFSetSubDirectory(handle->get(), levels_[level].directory) == 0)
    handle->fail();
  return handle;
}

Bytes TiffFile::read_block(int level, int x, int y) const {
  const Level& shape = levels_.at(level);
  std::unique_ptr<TiffHandle> handle = borrow(level);
  const size_t samples = static_cast<size_t>(shape.block_columns) * shape.block_rows;
  const int bands = interleaved_bands(*handle);
  const int plane = bands > 1 ? 0 : band_;
  const int in_pixel = band_ - plane;
  const int64_t block_row = int64_t{plane} * ((shape.rows - 1) / shape.block_rows + 1) + y;
  const auto number = static_cast<uint32_t>(block_row * ((shape.columns - 1) / shape.block_columns + 1) + x);
  const int stored_bytes = (stored_bits_ + 7) / 8;
  const size_t pitch = static_cast<size_t>(stored_bytes) * bands;
  const auto row_bytes =
      static_cast<size_t>((static_cast<uint64_t>(shape.block_columns) * bands * stored_bits_ + 7) / 8);
  int failed = 0;
  const bool is_left_out = TIFFGetStrileByteCountWithErr(handle->get(), number, &failed) == 0 && failed == 0;
  if (static_cast<uint64_t>(shape.block_columns) * shape.block_rows * pitch > limits::kLoadedFileBytes) handle->fail();
  Bytes stored(is_left_out ? 0 : row_bytes * shape.block_rows);
  const int rows = TIFFIsTiled(handle->get()) != 0 ? shape.block_rows
                                                   : std::min(shape.block_rows, shape.rows - y * shape.block_rows);
  if (!is_left_out) handle->read_block(number, stored, row_bytes * rows);
  if (const std::lock_guard lock(mutex_); keeps_open_) idle_[level].push_back(std::move(handle));
  if (!is_left_out && stored_bits_ % 8 != 0) return unpacked(stored, stored_bits_, shape, bands, in_pixel);
  if (is_left_out || (pitch == static_cast<size_t>(type_.bytes) && stored_bytes == type_.bytes)) return stored;

  Bytes band(samples * type_.bytes);
  for (size_t i = 0; i < samples; ++i) {
    const uint8_t* sample = &stored[i * pitch + static_cast<size_t>(in_pixel) * stored_bytes];
    const float wide = stored_bytes != type_.bytes ? widened(sample, stored_bytes) : 0;
    std::memcpy(&band[i * type_.bytes], stored_bytes != type_.bytes ? static_cast<const void*>(&wide) : sample,
                type_.bytes);
  }
  return band;
}

Image TiffFile::read_colours() const {
  const std::unique_ptr<TiffHandle> handle = borrow(0);
  if (static_cast<uint64_t>(levels_[0].columns) * levels_[0].rows > limits::kColourHeightmapPixels)
    throw InputError(handle->name(), fmt::format("has {} x {} pixels; the limit in colours is 8,193 x 8,193 in all",
                                                 levels_[0].columns, levels_[0].rows));
  handle->verify_blocks();
  std::vector<uint32_t> pixels(static_cast<size_t>(levels_[0].columns) * levels_[0].rows);
  // In the file's own orientation, which `is_mirrored` tells.
  const int as_stored = handle->number<uint16_t>(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
  if (TIFFReadRGBAImageOriented(handle->get(), levels_[0].columns, levels_[0].rows, pixels.data(), as_stored, 1) == 0)
    handle->fail();
  Image image(levels_[0].columns, levels_[0].rows);
  std::transform(pixels.begin(), pixels.end(), image.values().begin(),
                 [](uint32_t pixel) { return std::bit_cast<Rgba>(pixel); });
  return image;
}

}  // namespace overland
