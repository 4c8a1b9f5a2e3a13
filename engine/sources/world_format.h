#pragma once

#include <memory>
#include <span>

#include "engine/sources/option.h"
#include "engine/terrain/source.h"
#include "formats/byte_reader.h"

namespace overland {

/// A kind of terrain: how its files are told from others, how they are opened, and the options that it takes.
struct WorldFormat {
  std::string title;  ///< for people, such as "Heightmaps"
  /// `start` is the file's first bytes, and empty for a folder.
  std::function<bool(const std::filesystem::path& path, ByteSpan start)> recognises;
  std::function<std::unique_ptr<Source>(std::span<const std::filesystem::path> paths, const OpenOptions& options)> open;
  std::vector<Option> options{};
  bool takes_load_order = false;          ///< if not, `open` gets one path
  std::vector<std::string> extensions{};  ///< that its files usually have, with their dots; only dialogs go by them
  /// Whether a folder is an install that `OpenOptions::game_data` may name, for a game whose install is no world.
  std::function<bool(const std::filesystem::path& folder)> is_game_data{};
};

/// Entries for `World::settings` that offer all of `options` in the viewer.
inline std::vector<Setting> settings_for(std::span<const Option> options) {
  std::vector<Setting> settings;
  for (const Option& option : options) settings.push_back({option.name});
  return settings;
}

}  // namespace overland
