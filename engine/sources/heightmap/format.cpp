#include "engine/sources/heightmap/format.h"

#include "engine/sources/heightmap/heightmap_source.h"
#include "engine/sources/heightmap/options.h"
#include "formats/folder.h"
#include "formats/image/png.h"

namespace overland {

WorldFormat heightmap_format() {
  return {.title = "Heightmaps",
          .recognises = [](const std::filesystem::path& path,
                           ByteSpan start) { return is_png(start) || (is_raw_heightmap(path) && !is_folder(path)); },
          .open = [](std::span<const std::filesystem::path> paths,
                     const OpenOptions& options) { return std::make_unique<HeightmapSource>(paths[0], options); },
          .options = heightmap_options(),
          .extensions = {".png", ".r16", ".raw"}};
}

}  // namespace overland
