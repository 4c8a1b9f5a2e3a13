#include "engine/sources/heightmap/open_tile.h"

#include <fmt/core.h>

#include "engine/sources/heightmap/picture_tile.h"
#include "engine/sources/heightmap/raw_tile.h"
#include "formats/elevation/esri_grid.h"
#include "formats/elevation/exr.h"
#include "formats/image/png.h"

namespace overland::heightmap {
namespace {

void hold_floats(Tile& tile, const TileReading& reading, Grid<float> values) {
  tile.type = {SampleType::Kind::kFloat, 4};
  tile.raster = std::make_unique<HeldRaster<float>>(std::move(values));
  reading.place(tile, tile.size());
}

void read_esri_grid(Tile& tile, const TileReading& reading) {
  EsriGrid grid = parse_esri_grid(as_text(read_file(tile.path)), tile.path.string());
  tile.format = "Esri grid";
  tile.holds_heights = true;
  tile.where = std::move(grid.where);
  hold_floats(tile, reading, std::move(grid.values));
}

void read_exr(Tile& tile, const TileReading& reading) {
  ExrHeights exr = decode_exr(read_file(tile.path), tile.path.string());
  tile.format = "OpenEXR";
  tile.scale = HeightmapScale::from_text(exr.scale, tile.path.string());
  if (exr.has_colour) tile.warn("has colours, and only its channel " + exr.channel + " is read");
  hold_floats(tile, reading, std::move(exr.values));
}

void read_tiff(Tile& tile, const TileReading& reading) {
  auto file = std::make_unique<TiffFile>(reading.opener_of(tile.path), reading.keeps_files_open);
  tile.where = file->where();
  tile.is_mirrored = file->is_mirrored();
  reading.place(tile, {file->levels()[0].columns, file->levels()[0].rows});
  tile.format = tile.where.is_placed ? "GeoTIFF" : "TIFF";
  tile.type = file->type();
  if (file->is_colour()) return take_colours(tile, reading, reading.colours_of(tile, *file));
  std::unique_ptr<TiffFile> mask = reading.mask_of(tile, *file);
  tile.has_mask |= tile.where.no_data.has_value();  // in the blocks that it leaves out
  tile.holds_heights = tile.where.is_placed;
  tile.raster = tiff_raster(std::move(file), std::move(mask), reading.budget);
}

}  // namespace

bool is_tile(const std::filesystem::path& path, ByteSpan start) {
  return is_png(start) || is_tiff(start) || is_exr(start) ||
         ((is_raw_tile(path) || has_extension(path, ".asc")) && !is_folder(path)) || is_esri_grid(start);
}

Tile open_tile(const std::filesystem::path& path, const TileReading& reading) {
  const Stated& stated = reading.stated;
  const Bytes start = InputFile(path).read_up_to(0, 64);
  if (start.empty()) throw InputError(path.string(), "is empty");
  if (!is_tile(path, start))
    throw InputError(path.string(), fmt::format("does not start as a {} file does", path.extension().string()));
  Tile tile;
  tile.path = path;
  const auto read = is_png(start)       ? read_png
                    : is_tiff(start)    ? read_tiff
                    : is_exr(start)     ? read_exr
                    : is_raw_tile(path) ? read_raw
                                        : read_esri_grid;
  read(tile, reading);
  if (tile.samples.empty()) tile.samples = tile.type.name();
  if (!stated.samples.empty() && stated.samples != tile.samples)
    throw InputError(path.string(), fmt::format("is a {} with {} samples, so --samples {} does not fit it", tile.format,
                                                tile.samples, stated.samples));
  if (const auto mask = reading.beside(tile, path.extension().string() + ".msk"); mask && !is_tiff(start))
    tile.warn(mask->filename().string() + " beside it is not read, so the voids that it marks are missed");
  for (const std::string& doubt : tile.scale.doubts) tile.warn(doubt);
  if (tile.scale.no_data) tile.where.no_data = tile.scale.no_data;
  tile.holds_heights |= tile.where.scale_and_offset.has_value();
  tile.is_mirrored.y |= stated.is_south_first.value_or(tile.scale.is_south_first);
  return tile;
}

}  // namespace overland::heightmap
