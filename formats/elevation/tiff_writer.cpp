#include "formats/elevation/tiff.h"
#include "formats/elevation/tiff_handle.h"

namespace overland {
namespace {

constexpr int kTileSide = 256;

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
    write_geo_tags(handle, placement);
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
