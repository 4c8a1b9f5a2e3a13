#include "engine/sources/daggerfall/format.h"

#include "engine/sources/daggerfall/daggerfall_source.h"
#include "engine/sources/daggerfall/install.h"
#include "engine/sources/daggerfall/options.h"

namespace overland::daggerfall {

WorldFormat world_format() {
  return {.title = "Daggerfall and the built-in world",
          .recognises = [](const std::filesystem::path& path, ByteSpan) { return find_woods(path).has_value(); },
          .open =
              [](std::span<const std::filesystem::path> paths, const OpenOptions& options) {
                return std::make_unique<DaggerfallSource>(read_install(paths[0], options), options);
              },
          .options = world_options(),
          .extensions = {".wld"}};
}

}  // namespace overland::daggerfall
