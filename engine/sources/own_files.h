#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "engine/terrain/source.h"

/// Which files make up a world.
namespace overland {

/// Without those that only describe another of them, as hills.prj does hills.tif. Each is found beside its file anyway.
std::vector<std::filesystem::path> without_side_files(std::span<const std::filesystem::path> paths);

/// For files that were dropped or chosen together, whose order is not the user's: each after those that it needs.
std::vector<std::filesystem::path> in_working_order(const std::vector<std::filesystem::path>& paths);

struct OwnFiles {
  std::vector<std::filesystem::path> files;
  std::vector<std::filesystem::path> borrowed;  ///< that it was also read from, such as a plugin's masters
};

/// What its maker may hand on of the world that `paths` opened: those files and their side files, and nothing of a
/// game's. Throws `InputError` if `paths` are or hold a game's files.
OwnFiles own_files(std::span<const std::filesystem::path> paths, const World& world);

}  // namespace overland
