#include <array>
#include <csetjmp>
#include <cstdio>

#include <jpeglib.h>

#include "formats/image/picture.h"
#include "formats/limits.h"

namespace overland {
namespace {

constexpr size_t kLevelOffsetsAt = 28;
constexpr size_t kLevelSizesAt = 92;
constexpr size_t kContentAt = 156;

/// Owns libjpeg's state for one picture and catches its long jumps.
class JpegDecoder {
 public:
  JpegDecoder() {
    state_.err = jpeg_std_error(&errors_);
    state_.client_data = this;
    errors_.output_message = [](j_common_ptr) {};
    errors_.error_exit = [](j_common_ptr state) {
      auto& self = *static_cast<JpegDecoder*>(state->client_data);
      state->err->format_message(state, self.message_.data());
      std::longjmp(self.escape_, 1);
    };
    jpeg_create_decompress(&state_);
    // Some real pictures are progressive, and a crafted one could have scans without end.
    state_.progress = &monitor_;
    monitor_.progress_monitor = [](j_common_ptr state) {
      constexpr int kMostScans = 64;
      if (static_cast<JpegDecoder*>(state->client_data)->state_.input_scan_number > kMostScans)
        state->err->error_exit(state);
    };
  }
  JpegDecoder(const JpegDecoder&) = delete;
  JpegDecoder& operator=(const JpegDecoder&) = delete;
  ~JpegDecoder() { jpeg_destroy_decompress(&state_); }

  /// Fills `image` with the four components as they are stored. Returns what is wrong, if anything.
  const char* decode(ByteSpan jpeg, Image& image) {
    if (setjmp(escape_) != 0) return message_.data();
    jpeg_mem_src(&state_, jpeg.data(), static_cast<uint32_t>(jpeg.size()));
    jpeg_read_header(&state_, TRUE);
    if (state_.image_width != static_cast<JDIMENSION>(image.width()) ||
        state_.image_height < static_cast<JDIMENSION>(image.height()) || state_.image_height > limits::kPictureSide) {
      return "its size is not the stated one";
    }
    // The components are plain B, G, R, A. Calling them CMYK on both sides makes libjpeg pass them through.
    state_.jpeg_color_space = state_.num_components == 4 ? JCS_CMYK : JCS_RGB;
    state_.out_color_space = state_.num_components == 4 ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg_start_decompress(&state_);
    for (int y = 0; y < image.height(); ++y) {
      auto* row = reinterpret_cast<JSAMPROW>(&image(0, y));
      jpeg_read_scanlines(&state_, &row, 1);
    }
    return nullptr;
  }

 private:
  jpeg_decompress_struct state_{};
  jpeg_error_mgr errors_{};
  jpeg_progress_mgr monitor_{};
  std::jmp_buf escape_{};
  std::array<char, JMSG_LENGTH_MAX> message_{};
};

Image read_jpeg(ByteReader content, ByteReader level, int width, int height, bool has_alpha) {
  constexpr uint64_t kMostPixelsPerByte = 512;
  const ByteSpan shared_header = content.bytes(content.u32());
  const ByteSpan rest = level.bytes(content.at(kLevelSizesAt).u32());
  if (static_cast<uint64_t>(width) * height / kMostPixelsPerByte > rest.size())
    content.fail("has too few bytes for its size");
  Bytes jpeg(shared_header.size() + rest.size());
  std::copy(rest.begin(), rest.end(), std::copy(shared_header.begin(), shared_header.end(), jpeg.begin()));
  Image image(width, height);
  JpegDecoder decoder;
  if (const char* fault = decoder.decode(jpeg, image)) content.fail(std::string("holds a damaged JPEG: ") + fault);
  for (Rgba& pixel : image.values()) pixel = {pixel.b, pixel.g, pixel.r, has_alpha ? pixel.a : uint8_t{255}};
  return image;
}

Image read_paletted(ByteReader content, ByteReader level, int width, int height, uint32_t alpha_bits) {
  std::array<Rgba, 256> palette;
  for (Rgba& colour : palette) colour = rgb(content.u32());
  const ByteSpan indices = level.bytes(level.expect(static_cast<uint64_t>(width) * height, 1, "pixels"));
  const ByteSpan alphas = level.bytes((indices.size() * alpha_bits + 7) / 8);
  const uint32_t opaque = (1U << alpha_bits) - 1;
  Image image(width, height);
  for (size_t i = 0; i < indices.size(); ++i) {
    Rgba& pixel = image.values()[i] = palette[indices[i]];
    if (alpha_bits > 0)
      pixel.a = static_cast<uint8_t>((alphas[i * alpha_bits / 8] >> (i * alpha_bits % 8) & opaque) * 255 / opaque);
  }
  return image;
}

}  // namespace

Image decode_blp(ByteSpan bytes, std::string_view file) {
  ByteReader header(bytes, file);
  if (header.chars(4) != "BLP1") header.fail("is not a BLP1 picture, the kind that Warcraft III uses");
  const uint32_t coding = header.u32();
  const uint32_t stated_bits = header.u32();
  const uint32_t alpha_bits = (stated_bits & 8) != 0 ? 8 : stated_bits == 1 || stated_bits == 4 ? stated_bits : 0;
  const int width = header.i32();
  const int height = header.i32();
  check_picture_size(width, height, file);
  if (coding > 1) header.fail("is neither a JPEG nor a paletted BLP");
  const ByteReader level = header.at(header.at(kLevelOffsetsAt).u32());
  return coding == 0 ? read_jpeg(header.at(kContentAt), level, width, height, alpha_bits > 0)
                     : read_paletted(header.at(kContentAt), level, width, height, alpha_bits);
}

}  // namespace overland
