#include "formats/elevation/exr.h"

#include <cmath>
#include <cstdlib>
#include <memory>

#include <fmt/core.h>
#include <tinyexr.h>

#include "formats/elevation/foreign_formats.h"
#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr std::string_view kScaleAttribute = "overlandScale";

/// Owns what tinyexr allocates while it reads.
struct Reading {
  Reading() {
    InitEXRHeader(&header);
    InitEXRImage(&image);
  }
  Reading(const Reading&) = delete;
  Reading& operator=(const Reading&) = delete;
  ~Reading() {
    FreeEXRImage(&image);
    FreeEXRHeader(&header);
    FreeEXRErrorMessage(error);
  }

  [[nodiscard]] std::string cause() const {
    return error != nullptr ? std::string(trimmed(error)) : "it cannot be decoded";
  }

  EXRHeader header{};
  EXRImage image{};
  const char* error = nullptr;
};

void check_header(const EXRHeader& header, size_t file_bytes, std::string_view file) {
  const EXRBox2i& window = header.data_window;
  const int64_t width = int64_t{window.max_x} - window.min_x + 1;
  const int64_t height = int64_t{window.max_y} - window.min_y + 1;
  if (std::min(width, height) < 1 || std::max(width, height) > limits::kPngHeightmapSide)
    throw InputError(
        file, fmt::format("is {} x {} pixels; 1 to {} a side are possible", width, height, limits::kPngHeightmapSide));
  const int64_t tile = header.tiled != 0 ? int64_t{header.tile_size_x} * header.tile_size_y : 1;
  const uint64_t samples = std::max(width * height, tile) * std::max(header.num_channels, 1);
  if (tile < 1 || samples * sizeof(float) > limits::kHeldHeightBytes + limits::kMiB)
    throw InputError(file, fmt::format("would need more than {} MiB with all its channels",
                                       limits::kHeldHeightBytes / limits::kMiB));
  if (header.num_channels < 1 || samples / limits::kDeflateRatio > file_bytes)
    throw InputError(file, "is a damaged EXR: the file is cut short");
  for (const EXRChannelInfo& channel : std::span(header.channels, header.num_channels)) {
    if (channel.x_sampling != 1 || channel.y_sampling != 1 || channel.pixel_type < 0 ||
        channel.pixel_type > TINYEXR_PIXELTYPE_FLOAT)
      throw InputError(file, "has a channel that is subsampled or of no known type");
  }
}

/// -1 if there is none.
int channel_named(const EXRHeader& header, std::string_view wanted) {
  for (int i = 0; i < header.num_channels; ++i) {
    const std::string_view name = header.channels[i].name;
    if (equal_ignoring_case(name.substr(name.rfind('.') + 1), wanted)) return i;
  }
  return -1;
}

Grid<float> values_of(const Reading& read, int channel) {
  const auto& [header, image, error] = read;
  Grid<float> values(image.width, image.height);
  const auto copy = [&, is_whole = header.pixel_types[channel] == TINYEXR_PIXELTYPE_UINT](
                        const uint8_t* from, int pitch, int64_t left, int64_t top, int width, int height) {
    for (int64_t y = std::max<int64_t>(top, 0); y < std::min<int64_t>(top + height, values.height()); ++y) {
      for (int64_t x = std::max<int64_t>(left, 0); x < std::min<int64_t>(left + width, values.width()); ++x) {
        uint32_t bits = 0;
        std::memcpy(&bits, from + sizeof bits * ((y - top) * pitch + x - left), sizeof bits);
        values(static_cast<int>(x), static_cast<int>(y)) =
            is_whole ? static_cast<float>(bits) : std::bit_cast<float>(bits);
      }
    }
  };
  if (image.images != nullptr) copy(image.images[channel], image.width, 0, 0, image.width, image.height);
  for (const EXRTile& tile : std::span(image.tiles, image.tiles != nullptr ? image.num_tiles : 0)) {
    copy(tile.images[channel], header.tile_size_x, int64_t{tile.offset_x} * header.tile_size_x,
         int64_t{tile.offset_y} * header.tile_size_y, tile.width, tile.height);
  }
  return values;
}

}  // namespace

bool is_exr(ByteSpan start) { return as_text(start).starts_with("v/1\x01"); }

ExrHeights decode_exr(ByteSpan bytes, std::string_view file) {
  EXRVersion version{};
  if (ParseEXRVersionFromMemory(&version, bytes.data(), bytes.size()) != TINYEXR_SUCCESS || version.multipart != 0 ||
      version.non_image != 0)
    throw InputError(file, "is not an EXR of one flat picture");
  Reading read;
  EXRHeader& header = read.header;
  if (ParseEXRHeaderFromMemory(&header, &version, bytes.data(), bytes.size(), &read.error) != TINYEXR_SUCCESS)
    throw InputError(file, "is damaged, or has a compression other than none, RLE, ZIP and PIZ: " + read.cause() +
                               ". " + advise_conversion(std::string(file)));
  check_header(header, bytes.size(), file);
  for (int i = 0; i < header.num_channels; ++i) {
    if (header.pixel_types[i] == TINYEXR_PIXELTYPE_HALF) header.requested_pixel_types[i] = TINYEXR_PIXELTYPE_FLOAT;
  }
  header.line_order = 0;  // it is the order in the file, but tinyexr would turn the picture over for it
  read.image.num_channels = header.num_channels;  // or tinyexr would not free the channels after a failure
  if (LoadEXRImageFromMemory(&read.image, &header, bytes.data(), bytes.size(), &read.error) != TINYEXR_SUCCESS) {
    InitEXRImage(&read.image);  // tinyexr has freed it, but left its pointers
    throw InputError(file, "is a damaged EXR: " + read.cause());
  }

  int channel = -1;
  for (const char* name : {"R", "Y", "height", "Z"}) channel = channel < 0 ? channel_named(header, name) : channel;
  channel = channel < 0 ? header.num_channels - 1 : channel;  // they are sorted, so an alpha comes first
  ExrHeights heights{values_of(read, channel), to_utf8(header.channels[channel].name), false, {}};
  if (const int green = channel_named(header, "G"); green >= 0) {
    const Grid<float> other = values_of(read, green);
    heights.has_colour =
        !std::equal(other.values().begin(), other.values().end(), heights.values.values().begin(),
                    [](float theirs, float ours) { return theirs == 0 || !(std::abs(theirs - ours) > 0); });
  }
  for (const EXRAttribute& attribute : std::span(header.custom_attributes, header.num_custom_attributes)) {
    if (attribute.name == kScaleAttribute)
      heights.scale = as_text({attribute.value, static_cast<size_t>(attribute.size)});
  }
  return heights;
}

Bytes encode_exr(const Grid<float>& values, std::string_view scale, std::string_view file) {
  // tinyexr only reads these, but does not say so.
  auto* plane = reinterpret_cast<uint8_t*>(const_cast<float*>(values.values().data()));
  EXRAttribute attribute{"", "string", const_cast<uint8_t*>(as_bytes(scale).data()), static_cast<int>(scale.size()), 0};
  kScaleAttribute.copy(attribute.name, kScaleAttribute.size());
  EXRChannelInfo channel{};
  channel.name[0] = 'R';
  int type = TINYEXR_PIXELTYPE_FLOAT;
  EXRHeader header;
  InitEXRHeader(&header);
  header.num_channels = header.num_custom_attributes = 1;
  header.channels = &channel;
  header.custom_attributes = &attribute;
  header.pixel_types = header.requested_pixel_types = &type;
  header.compression_type = TINYEXR_COMPRESSIONTYPE_ZIP;
  EXRImage image;
  InitEXRImage(&image);
  image.images = &plane;
  image.num_channels = 1;
  image.width = values.width();
  image.height = values.height();

  uint8_t* memory = nullptr;
  const char* error = nullptr;
  const size_t size = SaveEXRImageToMemory(&image, &header, &memory, &error);
  const std::unique_ptr<uint8_t, void (*)(void*)> owned(memory, std::free);
  FreeEXRErrorMessage(error);
  if (size == 0) throw InputError(file, "cannot be encoded as an EXR");
  return {memory, memory + size};
}

}  // namespace overland
