#include "formats/elevation/tiff_handle.h"

#include <array>
#include <cstdio>
#include <tuple>

#include "formats/elevation/foreign_formats.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/sizes.h"
#include "formats/store/compression.h"

namespace overland {

TiffHandle::TiffHandle(std::shared_ptr<const InputFile> file) : file_(std::move(file)), name_(file_->name()) {
  open("rmO");  // not mapped, and with the places of tiles read on demand
}

TiffHandle::TiffHandle(Bytes& out, std::string name) : out_(&out), name_(std::move(name)) { open("w"); }

TiffHandle::~TiffHandle() { TIFFClose(tiff_); }

void TiffHandle::open(const char* mode) {
  const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                             TIFFOpenOptionsFree);
  TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), limits::kLoadedFileBytes);
  TIFFOpenOptionsSetWarningHandlerExtR(
      options.get(), [](TIFF*, void*, const char*, const char*, va_list) { return 1; }, nullptr);
  const auto on_error = [](TIFF*, void* self, const char*, const char* format, va_list values) {
    std::array<char, 256> message{};
    std::vsnprintf(message.data(), message.size(), format, values);
    static_cast<TiffHandle*>(self)->error_ = message.data();
    return 1;
  };
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), on_error, this);
  const auto seek = [](thandle_t handle, toff_t offset, int from) {
    auto& self = *static_cast<TiffHandle*>(handle);
    return self.position_ = offset + (from == SEEK_CUR ? self.position_ : from == SEEK_END ? self.size() : 0);
  };
  tiff_ = TIFFClientOpenExt(
      "it", mode, this,
      [](thandle_t self, void* to, tmsize_t count) { return static_cast<TiffHandle*>(self)->read(to, count); },
      [](thandle_t self, void* from, tmsize_t count) { return static_cast<TiffHandle*>(self)->write(from, count); },
      seek, [](thandle_t) { return 0; }, [](thandle_t self) { return static_cast<TiffHandle*>(self)->size(); }, nullptr,
      nullptr, options.get());
  if (tiff_ == nullptr) fail();
}

void TiffHandle::fail() const {
  const bool is_unknown_coding =
      error_.find("not configured") != std::string::npos || error_.find("not implemented") != std::string::npos;
  if (is_unknown_coding)
    throw InputError(name_, "has a compression that cannot be read: " + error_ + ". " + advise_conversion(name_));
  throw InputError(name_, "is a damaged TIFF, or changed while it was open: " + error_);
}

bool TiffHandle::is_deflated() const {
  const auto coding = number<uint16_t>(TIFFTAG_COMPRESSION);
  return (coding == COMPRESSION_ADOBE_DEFLATE || coding == COMPRESSION_DEFLATE) &&
         number<uint16_t>(TIFFTAG_FILLORDER) == FILLORDER_MSB2LSB;
}

Bytes TiffHandle::inflated_block(uint32_t number, size_t most_bytes) const {
  const Bytes packed = file_->read(TIFFGetStrileOffset(tiff_, number), TIFFGetStrileByteCount(tiff_, number));
  std::optional<Bytes> bytes = inflate_verified(packed, most_bytes);
  if (!bytes) throw InputError(name_, "is a damaged TIFF: block " + std::to_string(number) + " fails its checksum");
  return std::move(*bytes);
}

void TiffHandle::read_block(uint32_t number, std::span<uint8_t> out, size_t count) const {
  const auto wanted = static_cast<tmsize_t>(count);
  if (!is_deflated()) {
    const auto decode = TIFFIsTiled(tiff_) != 0 ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
    if (decode(tiff_, number, out.data(), wanted) < 0) fail();
    return;
  }
  // libtiff stops when it has enough bytes, and so misses the checksum of a damaged stream that gives too many. It gets
  // the verified bytes in a stream that only stores them, to undo the predictor and the byte order.
  const size_t stated_rows = this->number<uint32_t>(TIFFTAG_ROWSPERSTRIP);  // a lone strip may have them all
  const size_t padded =
      TIFFIsTiled(tiff_) != 0 ? 0 : std::min<size_t>(stated_rows * TIFFScanlineSize(tiff_), limits::kMiB);
  Bytes stream = inflated_block(number, std::max(out.size(), padded));
  stream = stored_zlib(std::span(stream).first(std::min(count, stream.size())));
  if (TIFFReadFromUserBuffer(tiff_, number, stream.data(), std::ssize(stream), out.data(), wanted) == 0) fail();
}

void TiffHandle::verify_blocks() const {
  const bool is_tiled = TIFFIsTiled(tiff_) != 0;
  const uint32_t count = !is_deflated() ? 0 : is_tiled ? TIFFNumberOfTiles(tiff_) : TIFFNumberOfStrips(tiff_);
  const size_t most_bytes = std::max<size_t>(is_tiled ? TIFFTileSize(tiff_) : TIFFStripSize(tiff_), limits::kMiB);
  for (uint32_t i = 0; i < count; ++i) {
    if (TIFFGetStrileByteCount(tiff_, i) > 0) std::ignore = inflated_block(i, most_bytes);
  }
}

tmsize_t TiffHandle::read(void* to, tmsize_t count) {
  const uint64_t available = file_ ? std::min<uint64_t>(count, size() - std::min(position_, size())) : 0;
  try {
    if (available > 0) file_->read_into(position_, {static_cast<uint8_t*>(to), as_size(available)});
  } catch (const InputError&) {
    return 0;  // nothing may be thrown through libtiff
  }
  position_ += available;
  return static_cast<tmsize_t>(available);
}

tmsize_t TiffHandle::write(const void* from, tmsize_t count) {
  try {
    out_->resize(as_size(std::max<uint64_t>(out_->size(), position_ + count)));
  } catch (const std::bad_alloc&) {
    return 0;
  }
  std::copy_n(static_cast<const uint8_t*>(from), count, out_->data() + position_);
  position_ += count;
  return count;
}

std::pair<const void*, size_t> TiffHandle::unknown_tag(uint32_t tag, TIFFDataType type) const {
  const TIFFField* field = TIFFFindField(tiff_, tag, TIFF_ANY);
  if (field == nullptr || TIFFFieldDataType(field) != type) return {};
  const void* items = nullptr;
  // Later releases of libtiff know some of these tags, and hand each over in one of three ways.
  if (TIFFFieldPassCount(field) == 0) {
    const bool is_text = type == TIFF_ASCII && TIFFGetField(tiff_, tag, &items) != 0 && items != nullptr;
    return {items, is_text ? std::strlen(static_cast<const char*>(items)) : 0};
  }
  uint32_t count = 0;
  uint16_t short_count = 0;
  const int found = TIFFFieldReadCount(field) == TIFF_VARIABLE2 ? TIFFGetField(tiff_, tag, &count, &items)
                                                                : TIFFGetField(tiff_, tag, &short_count, &items);
  return {items, found != 0 && items != nullptr ? count + short_count : 0};
}

std::string TiffHandle::text(uint32_t tag) const {
  const std::span<const char> letters = list<char>(tag, TIFF_ASCII);
  return {letters.begin(), std::find(letters.begin(), letters.end(), '\0')};
}

}  // namespace overland
