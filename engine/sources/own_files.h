#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "engine/terrain/source.h"

/// Which files make up a world.
namespace overland {

/// Without those that only describe another of them, as hills.prj does hills.tif. Each is found beside its file anyway.
std::vector<std::filesystem::path> without_side_files(std::span<const std::filesystem::path> paths);

/// Throws `InputError` if the world that `paths` opened is made of files that a game ships.
void refuse_game_files(std::span<const std::filesystem::path> paths, const World& world);

struct OwnFiles {
  std::vector<std::filesystem::path> files;
  std::vector<std::filesystem::path> borrowed;  ///< that it was also read from, such as a plugin's masters
};

/// What its maker may hand on of the world that `paths` opened: those files and their side files, and nothing of a
/// game's. Throws `InputError` if that is not enough to open it.
OwnFiles own_files(std::span<const std::filesystem::path> paths, const World& world);

}  // namespace overland
