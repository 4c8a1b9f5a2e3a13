#include "engine/sources/heightmap/format.h"

#include "engine/sources/heightmap/heightmap_source.h"
#include "engine/sources/heightmap/open_tile.h"
#include "engine/sources/heightmap/tile_sets.h"

namespace overland::heightmap {
namespace {

std::unique_ptr<Source> open_heightmap(std::span<const std::filesystem::path> paths, const OpenOptions& open) {
  return std::make_unique<HeightmapSource>(paths, Stated(open));
}

bool has_tiles(const std::filesystem::path& path, ByteSpan /*start*/) {
  std::vector<std::string> others;
  return !tiles_in(path, others).empty();
}

}  // namespace

WorldFormat world_format() {
  return {.title = "Heightmaps",
          .recognises = is_tile,
          .open = open_heightmap,
          .options = options(),
          .takes_load_order = true,
          .extensions = {".png", ".tif", ".tiff", ".hgt", ".asc", ".exr", ".r16", ".r32", ".raw"}};
}

WorldFormat folder_format() {
  return {.title = "Folders of tiles", .recognises = has_tiles, .open = open_heightmap, .takes_load_order = true};
}

}  // namespace overland::heightmap
