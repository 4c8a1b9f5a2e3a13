#include "engine/sources/tes/format.h"

#include "engine/sources/tes/tes_source.h"

namespace overland::tes {

WorldFormat world_format() {
  return {.title = "Elder Scrolls and Fallout",
          .recognises = is_load_order,
          .open =
              [](std::span<const std::filesystem::path> paths, const OpenOptions& options) {
                return std::make_unique<TesSource>(resolve_load_order(paths, options), options);
              },
          .takes_load_order = true,
          .extensions = {".esm", ".esp", ".esl", ".txt"}};
}

}  // namespace overland::tes
