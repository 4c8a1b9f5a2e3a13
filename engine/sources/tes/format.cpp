#include "engine/sources/tes/format.h"

#include "engine/sources/order_edits.h"
#include "engine/sources/tes/resolve_order.h"
#include "engine/sources/tes/set_up/read_set_up.h"
#include "engine/sources/tes/tes_source.h"

namespace overland::tes {

WorldFormat world_format() {
  return {.title = "Elder Scrolls and Fallout",
          .recognises = is_part_of_set_up,
          .open =
              [](std::span<const std::filesystem::path> paths, const OpenOptions& options) {
                LoadOrder order = resolve_order(read_set_up(paths, options.game_data), OrderEdits::in(options).without);
                return std::make_unique<TesSource>(std::make_shared<const LoadOrder>(std::move(order)), options);
              },
          .options = order_options(),
          .takes_load_order = true,
          .extensions = {".esm", ".esp", ".esl", ".omwaddon", ".omwgame", ".txt", ".ini", ".cfg"}};
}

}  // namespace overland::tes
