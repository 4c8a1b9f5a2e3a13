#pragma once

#include <memory>

#include "engine/sources/tes/set_up/editions.h"

namespace overland::tes {

/// What a mod manager, a game or the command line asks to have loaded, before any plugin is read.
struct SetUp {
  std::filesystem::path subject;  ///< the list or the folder that says so; empty if there are only `given` plugins
  const Edition* edition = &edition_named("");
  std::shared_ptr<const LayeredFolder> data;

  std::vector<std::string> fixed;            ///< active and first, in this order
  std::vector<std::string> listed;           ///< the other active plugins
  std::vector<std::string> groundcover;      ///< plugins of grass, which follow them
  bool orders_by_time = false;               ///< the listed ones, in place of the list's order
  std::vector<std::filesystem::path> given;  ///< plugins named by path, which come last and as they are

  std::optional<std::vector<std::string>> archives;  ///< the last wins; if it does not name them, plugins do
  std::map<std::string, std::string> deployed_from;  ///< Vortex's mods, by the plugin's `path_key`
  int code_page = 0;                                 ///< if it states one
  std::vector<std::filesystem::path> files;          ///< that were read

  // Both are clauses that follow `subject`.
  std::vector<std::string> gaps;   ///< why plugins may be lacking
  std::vector<std::string> notes;  ///< what else was passed over

  /// A text file, which is then among `files`.
  std::string read_text(const std::filesystem::path& path);
};

/// Throws `InputError` if it is too large to be a list or an ini.
std::string read_set_up_file(const std::filesystem::path& path);

}  // namespace overland::tes
