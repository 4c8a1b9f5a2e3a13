#include "engine/sources/tes/format.h"

#include "engine/sources/order_edits.h"
#include "engine/sources/tes/resolve_order.h"
#include "engine/sources/tes/set_up/read_set_up.h"
#include "engine/sources/tes/tes_source.h"
#include "formats/input_error.h"
#include "formats/tes/plugin.h"
#include "formats/text/text.h"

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

std::vector<std::filesystem::path> masters_first(const std::vector<std::filesystem::path>& paths) {
  std::vector<PluginHeader> headers;
  try {
    for (const std::filesystem::path& path : paths) headers.push_back(read_plugin_header(InputFile(path)));
  } catch (const InputError&) {
    return paths;
  }
  std::vector<std::filesystem::path> sorted;
  std::vector<bool> is_taken(paths.size());
  const std::function<void(size_t)> take = [&](size_t plugin) {
    if (is_taken[plugin]) return;
    is_taken[plugin] = true;
    for (const std::string& master : headers[plugin].masters) {
      for (size_t other = 0; other < paths.size(); ++other) {
        if (case_folded(paths[other].filename().string()) == case_folded(master)) take(other);
      }
    }
    sorted.push_back(paths[plugin]);
  };
  for (const bool only_masters : {true, false}) {
    for (size_t plugin = 0; plugin < paths.size(); ++plugin) {
      if (headers[plugin].is_master || !only_masters) take(plugin);
    }
  }
  return sorted;
}

}  // namespace overland::tes
