#include "engine/sources/fable/format.h"

#include "engine/sources/fable/fable_source.h"
#include "engine/sources/fable/options.h"

namespace overland::fable {

WorldFormat world_format() {
  return {
      .title = "Fable",
      .recognises = is_fable,
      .open = [](std::span<const std::filesystem::path> paths,
                 const OpenOptions& options) { return std::make_unique<FableSource>(read_atlas(paths[0]), options); },
      .options = world_options(),
      .extensions = {".lev", ".wld", ".wad"}};
}

}  // namespace overland::fable
