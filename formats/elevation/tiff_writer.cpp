#include "formats/elevation/tiff.h"
#include "formats/elevation/tiff_handle.h"

namespace overland {
namespace {

constexpr int kTileSide = 256;

void set_geo_tags(TIFF* tiff, const Placement& placement) {
  const auto describe = [](GeoTags::Tag tag, TIFFDataType type) {
    return TIFFFieldInfo{tag,
                         TIFF_VARIABLE,
                         TIFF_VARIABLE,
                         type,
                         FIELD_CUSTOM,
                         1,
                         static_cast<uint8_t>(type != TIFF_ASCII),
                         const_cast<char*>("GeoTIFF")};
  };
  const std::array fields{describe(GeoTags::kPixelScale, TIFF_DOUBLE), describe(GeoTags::kTiePoints, TIFF_DOUBLE),
                          describe(GeoTags::kKeys, TIFF_SHORT), describe(GeoTags::kNoData, TIFF_ASCII)};
  TIFFMergeFieldInfo(tiff, fields.data(), static_cast<uint32_t>(fields.size()));
  const std::array<double, 3> scale{placement.step_east, placement.step_north, 0};
  const std::array<double, 6> tie{0, 0, 0, placement.west, placement.north, 0};
  // Three keys: the tie point is a sample's centre, and lengths and heights are in metres.
  const std::array<uint16_t, 16> keys{1, 1, 0, 3, 1025, 0, 1, 2, 3076, 0, 1, 9001, 4099, 0, 1, 9001};
  TIFFSetField(tiff, GeoTags::kPixelScale, static_cast<int>(scale.size()), scale.data());
  TIFFSetField(tiff, GeoTags::kTiePoints, static_cast<int>(tie.size()), tie.data());
  TIFFSetField(tiff, GeoTags::kKeys, static_cast<int>(keys.size()), keys.data());
  TIFFSetField(tiff, GeoTags::kNoData, "nan");
}

}  // namespace

Bytes encode_geotiff(const Grid<float>& values, const Placement& placement, std::string_view file) {
  Bytes out;
  {
    const TiffHandle handle(out, std::string(file));
    TIFF* tiff = handle.get();
    for (const auto& [tag, value] : {std::pair(TIFFTAG_IMAGEWIDTH, values.width()),
                                     {TIFFTAG_IMAGELENGTH, values.height()},
                                     {TIFFTAG_TILEWIDTH, kTileSide},
                                     {TIFFTAG_TILELENGTH, kTileSide},
                                     {TIFFTAG_BITSPERSAMPLE, 32},
                                     {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP},
                                     {TIFFTAG_SAMPLESPERPIXEL, 1},
                                     {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
                                     {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK},
                                     {TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE}})
      TIFFSetField(tiff, tag, value);
    set_geo_tags(tiff, placement);
    Grid<float> tile(kTileSide, kTileSide);
    for (int top = 0; top < values.height(); top += kTileSide) {
      for (int left = 0; left < values.width(); left += kTileSide) {
        for (int i = 0; i < kTileSide * kTileSide; ++i)
          tile.values()[i] = values.clamped(left + i % kTileSide, top + i / kTileSide);
        if (TIFFWriteTile(tiff, tile.values().data(), left, top, 0, 0) < 0) handle.fail();
      }
    }
    if (TIFFWriteDirectory(tiff) == 0) handle.fail();
  }
  return out;
}

}  // namespace overland
