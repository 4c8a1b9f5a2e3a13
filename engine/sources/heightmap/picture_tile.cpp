#include "engine/sources/heightmap/picture_tile.h"

#include <array>
#include <cmath>

#include <fmt/core.h>

#include "engine/platform/files.h"
#include "formats/elevation/colour_coding.h"
#include "formats/image/png.h"
#include "formats/image/png_heights.h"
#include "formats/limits.h"

namespace overland::heightmap {
namespace {

struct ColourCode {
  ColourCoding coding;
  std::string_view samples;  ///< as the option has it
  std::string_view title;
  glm::dvec2 to_metres;
  int no_data;
};

constexpr int kSignBit = 0x80'0000;
constexpr std::array<ColourCode, 3> kColourCodes{
    {{ColourCoding::kTerrarium, "terrarium", "the Terrarium coding", {1.0 / 256, -32'768}, 0},
     {ColourCoding::kTerrainRgb, "terrain-rgb", "the Terrain-RGB coding", {0.1, -10'000}, 0},
     {ColourCoding::kGsi, "gsi", "the coding of Japan's GSI", {0.01, 0}, -kSignBit}}};

std::optional<Placement> place_by_path(const Tile& tile, const Image& picture) {
  if (picture.width() != picture.height()) return std::nullopt;
  return place_web_tile(platform::full_path(tile.path).replace_extension().string(), picture.width());
}

/// Null for a picture whose colours are no code.
const ColourCode* code_of(const Tile& tile, const Stated& stated, const Image& picture) {
  const std::optional<Placement> place = tile.where.is_placed ? tile.where.placement : place_by_path(tile, picture);
  const glm::dvec2 degrees = (place ? place->system.degrees_at(place->first) : std::nullopt).value_or(glm::dvec2(0));
  const bool is_of_japan = degrees.x > 128 && degrees.x < 146 && degrees.y > 30 && degrees.y < 46;
  const ColourCoding seen =
      stated.samples.empty() ? detect_colour_coding(picture, is_of_japan) : ColourCoding::kLuminance;
  const auto found = std::find_if(kColourCodes.begin(), kColourCodes.end(), [&](const ColourCode& code) {
    return code.coding == seen || code.samples == stated.samples;
  });
  return found != kColourCodes.end() ? &*found : nullptr;
}

void note_luminance(Tile& tile, const Stated& stated, bool is_all_grey) {
  if (is_all_grey && stated.samples != "luminance") return;
  tile.samples = "luminance";
  if (stated.samples.empty())
    tile.warn(
        "is a colour picture, and its luminance is taken for height; if the colours are a code, --samples terrarium, "
        "terrain-rgb or gsi reads it");
}

/// Transparent pixels are voids, unless all are.
template <typename ValueOf>
void hold_visible(Tile& tile, const Image& picture, const ValueOf& value_of) {
  const std::span<const Rgba> pixels = picture.values();
  const bool uses_alpha = std::any_of(pixels.begin(), pixels.end(), [](Rgba pixel) { return pixel.a > 0; });
  Grid<float> values(picture.width(), picture.height());
  for (size_t i = 0; i < pixels.size(); ++i) {
    const bool is_void = uses_alpha && pixels[i].a == 0;
    values.values()[i] = is_void ? std::nanf("") : value_of(i);
    tile.has_mask |= is_void;
  }
  tile.raster = std::make_unique<HeldRaster<float>>(std::move(values));
}

/// For a PNG with colours or transparency that is too large to decode them.
void do_without_colours(Tile& tile, const Stated& stated, bool has_colours) {
  const std::string cause = "has more than 8,193 x 8,193 pixels in all, the limit for colours and transparency";
  if (!stated.samples.empty() && stated.samples != "luminance" && !SampleType::named(stated.samples))
    throw InputError(tile.path.string(), cause + "; cut it into tiles");
  if (has_colours) tile.samples = "luminance";
  if (stated.samples.empty()) tile.warn(cause + ", so only its luminance is read; cut it into tiles if they matter");
}

}  // namespace

void take_colours(Tile& tile, const TileReading& reading, const Image& picture) {
  const ColourCode* code = code_of(tile, reading.stated, picture);
  const std::span<const Rgba> pixels = picture.values();
  if (code == nullptr) {
    tile.type = {SampleType::Kind::kUnsigned, 1};
    note_luminance(tile, reading.stated, is_grey(picture));
    return hold_visible(tile, picture, [&](size_t i) {
      return static_cast<float>(std::round(0.2126 * pixels[i].r + 0.7152 * pixels[i].g + 0.0722 * pixels[i].b));
    });
  }
  const bool is_signed = code->no_data < 0;
  tile.type = {is_signed ? SampleType::Kind::kSigned : SampleType::Kind::kUnsigned, 3};
  tile.samples = code->samples;
  tile.where.scale_and_offset = code->to_metres;
  tile.where.no_data = code->no_data;
  tile.was_detected = reading.stated.samples.empty();
  if (tile.was_detected) tile.warn(fmt::format("its colours are heights in {}; --samples changes that", code->title));
  if (const std::optional<Placement> place = tile.where.is_placed ? std::nullopt : place_by_path(tile, picture)) {
    tile.where.placement = *place;
    tile.where.is_placed = true;
  }
  hold_visible(tile, picture, [&](size_t i) {
    const int bits = pixels[i].r << 16 | pixels[i].g << 8 | pixels[i].b;
    return static_cast<float>(is_signed ? (bits ^ kSignBit) - kSignBit : bits);
  });
}

void read_png(Tile& tile, const TileReading& reading) {
  constexpr size_t kColourTypeAt = 25;
  const std::string name = tile.path.string();
  const Bytes bytes = read_file(tile.path);
  GreyPng grey = decode_grey_png(bytes, name);
  tile.format = "PNG";
  tile.type = {SampleType::Kind::kUnsigned, grey.bits / 8};
  tile.scale = HeightmapScale::from_fields(grey.text, name);
  review_png_chunks(bytes, tile.where.doubts, tile.where.unread);
  reading.place(tile, {grey.codes.width(), grey.codes.height()});
  const std::string_view head = as_text(bytes).substr(0, as_text(bytes).find("IDAT"));
  const bool is_plain = bytes[kColourTypeAt] == 0 && head.find("tRNS") == std::string_view::npos;
  const bool is_small = grey.codes.values().size() <= limits::kColourHeightmapPixels;
  const Image picture = !is_plain && is_small ? decode_wide_png(bytes, name) : Image();
  if (!picture.empty() && grey.bits == 8 && code_of(tile, reading.stated, picture) != nullptr)
    return take_colours(tile, reading, picture);
  is_plain || is_small ? note_luminance(tile, reading.stated, is_grey(picture))
                       : do_without_colours(tile, reading.stated, (bytes[kColourTypeAt] & 2) != 0);
  if (std::any_of(picture.values().begin(), picture.values().end(), [](Rgba pixel) { return pixel.a == 0; }))
    return hold_visible(tile, picture, [&](size_t i) { return static_cast<float>(grey.codes.values()[i]); });
  tile.raster = std::make_unique<HeldRaster<uint16_t>>(std::move(grey.codes));
}

}  // namespace overland::heightmap
