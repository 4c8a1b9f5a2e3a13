#include "formats/image/png.h"

#include <csetjmp>
#include <functional>
#include <set>

#include <fmt/core.h>
#include <png.h>
#include <zlib.h>

#include "formats/image/png_heights.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/sizes.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr int kFastCompression = 3;
constexpr size_t kSignatureBytes = 8;
constexpr size_t kFrameBytes = 12;  ///< around a chunk

/// Owns libpng's state for one picture and turns its long jumps into exceptions.
class Codec {
 public:
  enum class Mode { kRead, kWrite };

  Codec(Mode mode, std::string_view file)
      : mode_(mode),
        file_(file),
        png_((mode == Mode::kRead ? png_create_read_struct : png_create_write_struct)(
            PNG_LIBPNG_VER_STRING, this, on_error, [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  ~Codec() {
    mode_ == Mode::kRead ? png_destroy_read_struct(&png_, &info_, nullptr) : png_destroy_write_struct(&png_, &info_);
  }

  /// `calls` must hold nothing with a destructor: an error jumps out of it.
  void run(const std::function<void(png_structp, png_infop)>& calls) {
    if (setjmp(png_jmpbuf(png_)) != 0) throw InputError(file_, "is a damaged PNG: " + error_);
    calls(png_, info_);
  }

 private:
  static void on_error(png_structp png, png_const_charp message) {
    static_cast<Codec*>(png_get_error_ptr(png))->error_ = message;
    png_longjmp(png, 1);
  }

  Mode mode_;
  std::string_view file_;
  std::string error_;
  png_structp png_;
  png_infop info_;
};

void read_bytes(png_structp png, png_bytep out, size_t count) {
  auto& rest = *static_cast<ByteSpan*>(png_get_io_ptr(png));
  if (count > rest.size()) png_error(png, "the file is cut short");
  std::copy_n(rest.begin(), count, out);
  rest = rest.subspan(count);
}

void append_bytes(png_structp png, png_bytep bytes, size_t count) {
  auto& out = *static_cast<Bytes*>(png_get_io_ptr(png));
  out.insert(out.end(), bytes, bytes + count);
}

/// libpng allocates a text chunk's stated length before it reads any of it.
void check_chunk_lengths(ByteSpan bytes, std::string_view file) {
  for (uint64_t at = kSignatureBytes;
       at + kSignatureBytes <= bytes.size() && as_text(bytes.subspan(as_size(at) + 4, 4)) != "IEND";) {
    at += uint64_t{kFrameBytes} + png_get_uint_32(&bytes[as_size(at)]);
    if (at > bytes.size())
      throw InputError(file, "is a damaged PNG: the file is cut short, or a chunk overstates its length");
  }
}

/// Reads the header, lets `convert` ask libpng for pixels of type T, and reads them.
template <typename T>
Grid<T> read_pixels(Codec& codec, ByteSpan& rest, std::string_view file, int side_limit,
                    const std::function<void(png_structp, png_infop)>& convert) {
  check_chunk_lengths(rest, file);
  uint32_t width = 0;
  uint32_t height = 0;
  uint64_t stored_bytes = 0;
  int passes = 1;
  codec.run([&](png_structp png, png_infop info) {
    png_set_read_fn(png, &rest, read_bytes);
    png_read_info(png, info);
    width = png_get_image_width(png, info);
    height = png_get_image_height(png, info);
    stored_bytes = png_get_rowbytes(png, info) * height;
    convert(png, info);
    passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    if (png_get_rowbytes(png, info) != width * sizeof(T)) png_error(png, "its pixel format is not supported");
  });
  if (std::max(width, height) > static_cast<uint32_t>(side_limit)) {
    throw InputError(file, fmt::format("is {} x {} pixels; the limit is {} a side", width, height, side_limit));
  }
  if (stored_bytes / limits::kDeflateRatio > rest.size())
    throw InputError(file, "is a damaged PNG: the file is cut short");
  Grid<T> pixels(static_cast<int>(width), static_cast<int>(height));
  codec.run([&](png_structp png, png_infop info) {
    for (int pass = 0; pass < passes; ++pass) {
      for (int y = 0; y < pixels.height(); ++y) png_read_row(png, reinterpret_cast<png_bytep>(&pixels(0, y)), nullptr);
    }
    png_read_end(png, info);
  });
  return pixels;
}

Image read_colours(ByteSpan bytes, std::string_view file, int side_limit) {
  Codec codec(Codec::Mode::kRead, file);
  return read_pixels<Rgba>(codec, bytes, file, side_limit, [](png_structp png, png_infop) {
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
  });
}

template <typename T>
Bytes write_pixels(const Grid<T>& pixels, int bits, int colour_type, std::span<png_text> text) {
  Bytes out;
  Codec(Codec::Mode::kWrite, "picture").run([&](png_structp png, png_infop info) {
    png_set_write_fn(png, &out, append_bytes, [](png_structp) {});
    png_set_compression_level(png, kFastCompression);
    png_set_IHDR(png, info, pixels.width(), pixels.height(), bits, colour_type, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_text(png, info, text.data(), static_cast<int>(text.size()));
    png_write_info(png, info);
    png_set_swap(png);
    if (colour_type == PNG_COLOR_TYPE_RGB) png_set_filler(png, 0, PNG_FILLER_AFTER);
    for (int y = 0; y < pixels.height(); ++y) png_write_row(png, reinterpret_cast<png_const_bytep>(&pixels(0, y)));
    png_write_end(png, nullptr);
  });
  return out;
}

}  // namespace

bool is_png(ByteSpan start) { return as_text(start).starts_with("\x89PNG\r\n\x1A\n"); }

Image decode_png(ByteSpan bytes, std::string_view file) { return read_colours(bytes, file, limits::kPictureSide); }
Image decode_wide_png(ByteSpan bytes, std::string_view file) {
  return read_colours(bytes, file, limits::kPngHeightmapSide);
}

void review_png_chunks(ByteSpan bytes, Warnings& doubts, Warnings& unread) {
  std::set<std::string> damaged;
  for (size_t at = kSignatureBytes; at + kFrameBytes <= bytes.size();) {
    const size_t length = png_get_uint_32(&bytes[at]);
    const std::string kind(as_text(bytes.subspan(as_size(at) + 4, 4)));
    if (kind == "IEND" || length > bytes.size() - at - kFrameBytes) break;
    if (kind != "IDAT" && crc32_z(0, &bytes[at + 4], length + 4) != png_get_uint_32(&bytes[at + 8 + length]))
      damaged.insert(kind);
    if ((kind == "pCAL" || kind == "sCAL") && doubts.size() < 8)
      doubts.push_back("has a scale in its chunk " + kind + ", which is not read");
    at += kFrameBytes + length;
  }
  if (!damaged.empty())
    unread.push_back("has chunks that fail their checksum, and are left out: " +
                     some_of({damaged.begin(), damaged.end()}));
}

GreyPng decode_grey_png(ByteSpan bytes, std::string_view file) {
  GreyPng grey;
  Codec codec(Codec::Mode::kRead, file);
  grey.codes =
      read_pixels<uint16_t>(codec, bytes, file, limits::kPngHeightmapSide, [&](png_structp png, png_infop info) {
        grey.bits = png_get_bit_depth(png, info) == 16 ? 16 : 8;
        png_set_gamma(png, 1.0, 1.0);  // heights are not light: ignore any stated gamma
        png_set_expand_16(png);
        png_set_strip_alpha(png);
        if ((png_get_color_type(png, info) & PNG_COLOR_MASK_COLOR) != 0) png_set_rgb_to_gray(png, 1, -1, -1);
        png_set_swap(png);
      });
  if (grey.bits == 8) {
    for (uint16_t& code : grey.codes.values()) code >>= 8;
  }
  png_textp text = nullptr;
  int count = 0;
  codec.run([&](png_structp png, png_infop info) { png_get_text(png, info, &text, &count); });
  for (const png_text& entry : std::span(text, count)) grey.text[entry.key] = entry.text != nullptr ? entry.text : "";
  return grey;
}

Bytes encode_png(const Image& image) {
  const auto pixels = image.values();
  const bool opaque = std::all_of(pixels.begin(), pixels.end(), [](Rgba pixel) { return pixel.a == 255; });
  return write_pixels(image, 8, opaque ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA, {});
}

Bytes encode_grey_png(const GreyPng& png) {
  std::vector<png_text> text;
  for (const auto& [key, value] : png.text) {
    png_text& entry = text.emplace_back();
    entry.compression = PNG_TEXT_COMPRESSION_NONE;
    entry.key = const_cast<char*>(key.c_str());
    entry.text = const_cast<char*>(value.c_str());
  }
  if (png.bits == 16) return write_pixels(png.codes, 16, PNG_COLOR_TYPE_GRAY, text);
  Grid<uint8_t> narrow(png.codes.width(), png.codes.height());
  std::transform(png.codes.values().begin(), png.codes.values().end(), narrow.values().begin(),
                 [](uint16_t code) { return static_cast<uint8_t>(code); });
  return write_pixels(narrow, 8, PNG_COLOR_TYPE_GRAY, text);
}

}  // namespace overland
