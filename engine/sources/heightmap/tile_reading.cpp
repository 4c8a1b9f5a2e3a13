#include "engine/sources/heightmap/tile_reading.h"

#include "engine/platform/files.h"
#include "formats/geo/side_files.h"

namespace overland::heightmap {

FileOpener TileReading::opener_of(const std::filesystem::path& path) const {
  if (keeps_files_open)
    return [file = std::make_shared<const InputFile>(path, InputFile::Use::kStreamed)] { return file; };
  return [path, version = platform::status_of(path)] {
    auto file = std::make_shared<const InputFile>(path);
    if (platform::status_of(path) != version) throw InputError(path.string(), "was saved again while it was open");
    return file;
  };
}

void TileReading::place(Tile& tile, glm::ivec2 size) const {
  Georeference& where = tile.where;
  for (std::filesystem::path& file : apply_side_files(tile.path, folder, where))
    tile.side_files.push_back(std::move(file));
  if (!where.is_placed) return;
  where.guess_unit(size);
  if (stated.spacing)
    std::erase_if(where.doubts, [](const std::string& doubt) { return doubt.ends_with("--spacing changes that"); });
  if (where.placement.is_turned()) tile.warn("lies at an angle to north, and is shown unturned");
  tile.is_mirrored = where.placement.turn_north_up(size);
}

std::unique_ptr<TiffFile> TileReading::mask_of(Tile& tile, const TiffFile& file) const {
  const std::optional<std::filesystem::path> outer = beside(tile, tile.path.extension().string() + ".msk");
  if (!file.has_mask() && !outer) return nullptr;
  const std::filesystem::path& path = outer && !file.has_mask() ? tile.side_files.emplace_back(*outer) : tile.path;
  auto mask = std::make_unique<TiffFile>(opener_of(path), keeps_files_open,
                                         file.has_mask() ? TiffFile::Part::kMask : TiffFile::Part::kValues);
  if (mask->levels()[0].columns != file.levels()[0].columns || mask->levels()[0].rows != file.levels()[0].rows)
    throw InputError(path.string(), "has a mask of another size than its picture");
  tile.has_mask = true;
  return mask;
}

Image TileReading::colours_of(Tile& tile, const TiffFile& file) const {
  Image picture = file.read_colours();
  if (const std::optional<double> mark = tile.where.no_data) {
    for (Rgba& pixel : picture.values())
      pixel.a = pixel.r == *mark && pixel.g == *mark && pixel.b == *mark ? 0 : pixel.a;
  }
  std::unique_ptr<TiffFile> mask = mask_of(tile, file);
  if (!mask) return picture;
  const std::unique_ptr<Raster> shown = tiff_raster(std::move(mask), nullptr, budget);
  const std::vector<int> columns = counting(0, picture.width());
  Grid<float> row(picture.width(), 1);
  for (int y = 0; y < picture.height(); ++y) {
    shown->read(columns, {&y, 1}, 1, row);
    for (int x = 0; x < picture.width(); ++x) picture(x, y).a = row(x, 0) > 0 ? picture(x, y).a : 0;
  }
  return picture;
}

}  // namespace overland::heightmap
