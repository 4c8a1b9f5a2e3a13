#pragma once

#include <span>

#include "engine/sources/open_options.h"
#include "formats/input_error.h"
#include "formats/tes/plugin.h"
#include "formats/text.h"

namespace overland::tes {

/// A record's identity across plugins: its owner's number in the load order's table of names, and its low 24 bits.
/// 0 is no record.
using FormKey = uint64_t;

struct Plugin {
  std::filesystem::path path;
  std::string name;
  PluginHeader header;
  std::vector<uint32_t> owners;  ///< of each master, and then of the plugin itself

  [[nodiscard]] FormKey key_of(uint32_t stored_id) const;
};

struct LoadOrder {
  std::vector<Plugin> plugins;
  int code_page = TextEncoding::in_force();  ///< for the names in archives, which are read later ///< the last one wins
  std::vector<std::string> owner_names;      ///< also of masters that are missing
  std::vector<std::filesystem::path> data_folders;  ///< where textures may be, by priority
  std::vector<std::filesystem::path> files;
  Warnings warnings;

  [[nodiscard]] Game game() const { return plugins.back().header.game; }
  /// Such as "Skyrim.esm:000C16".
  [[nodiscard]] std::string describe(FormKey key) const;
};

/// A plugin, a list of them (plugins.txt), or a game's folder. `start` is the file's first bytes.
bool is_load_order(const std::filesystem::path& path, ByteSpan start);

/// Masters that are not among `paths` are looked for beside the plugin and in `options.game_data`.
LoadOrder resolve_load_order(std::span<const std::filesystem::path> paths, const OpenOptions& options);

}  // namespace overland::tes
