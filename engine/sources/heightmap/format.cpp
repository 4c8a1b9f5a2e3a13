#include "engine/sources/heightmap/format.h"

#include "engine/sources/heightmap/draped_source.h"
#include "engine/sources/heightmap/heightmap_source.h"
#include "engine/sources/heightmap/open_tile.h"
#include "engine/sources/heightmap/tile_names.h"

namespace overland::heightmap {
namespace {

std::unique_ptr<Source> open_heightmap(std::span<const std::filesystem::path> paths, const OpenOptions& open) {
  const Stated stated(open);
  auto source = std::make_unique<HeightmapSource>(paths, stated);
  return stated.drape.empty() ? std::move(source) : with_drape(std::move(source), stated);
}

bool has_tiles(const std::filesystem::path& path, ByteSpan start) {
  std::vector<std::string> others;
  return is_tile(path, start) || !tiles_in(path, others).empty();
}

}  // namespace

WorldFormat world_format() {
  return {.title = "Heightmaps",
          .recognises = is_tile,
          .open = open_heightmap,
          .options = options(),
          .takes_load_order = true,
          .extensions = {".png", ".tif", ".tiff", ".hgt", ".asc", ".bil", ".flt", ".exr", ".r16", ".r32", ".raw"}};
}

bool is_other_layer(const std::filesystem::path& path) { return is_named_as_other_layer(path); }

WorldFormat folder_format() {
  return {.title = "Folders of tiles", .recognises = has_tiles, .open = open_heightmap, .takes_load_order = true};
}

}  // namespace overland::heightmap
