#include "engine/sources/own_files.h"

#include <algorithm>

#include "engine/platform/files.h"
#include "engine/sources/open_world.h"
#include "engine/sources/tes/set_up/editions.h"
#include "engine/sources/unpacking.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/text/text.h"

namespace overland {
namespace fs = std::filesystem;
namespace {

[[noreturn]] void refuse_as_the_games(const std::string& name, const std::string& advice = {}) {
  throw InputError(name, "is the game's own, and may not be handed on" + advice);
}

/// Without hidden files, such as those of Git.
void add_tree(const fs::path& path, std::vector<fs::path>& files, int depth = 0) {
  constexpr int kDeepestFolder = 16;  // links may run in a circle
  if (!is_folder(path)) return files.push_back(platform::full_path(path));
  for (const fs::path& entry : depth < kDeepestFolder ? list_folder(path) : std::vector<fs::path>()) {
    if (!entry.filename().string().starts_with('.')) add_tree(entry, files, depth + 1);
  }
}

/// Each must be named, so that nobody hands on another's master unawares.
OwnFiles own_plugins(std::span<const fs::path> paths, const World& world) {
  OwnFiles own;
  for (const fs::path& path : paths) {
    const auto is_it = [&](const OrderEntry& entry) {
      return equal_ignoring_case(entry.name, to_utf8(path.filename().string()));
    };
    if (is_folder(path) || (std::none_of(world.load_order.begin(), world.load_order.end(), is_it) &&
                            !is_archive(InputFile(path).read_up_to(0, 4))))
      throw InputError(path.string(), "is a whole set-up of a game. Name the plugins that are to be handed on");
    if (tes::is_official_master(path.filename().string())) refuse_as_the_games(path.string());
    own.files.push_back(platform::full_path(path));
  }
  for (const fs::path& file : world.files) {
    if (std::none_of(paths.begin(), paths.end(),
                     [&](const fs::path& path) { return platform::is_same_file(path, file); }))
      own.borrowed.push_back(file);
  }
  return own;
}

}  // namespace

std::vector<fs::path> without_side_files(std::span<const fs::path> paths) {
  const auto is_side_file = [&](const fs::path& path) {
    const std::string name = case_folded(path.filename().string());
    return std::any_of(paths.begin(), paths.end(), [&](const fs::path& other) {
      return &other != &path && other.parent_path() == path.parent_path() &&
             name.starts_with(case_folded(other.stem().string()) + ".") && is_present(path) && !is_world(path) &&
             is_world(other);
    });
  };
  std::vector<fs::path> kept;
  std::remove_copy_if(paths.begin(), paths.end(), std::back_inserter(kept), is_side_file);
  return kept;
}

void refuse_game_files(std::span<const fs::path> paths, const World& world) {
  if (world.format == "daggerfall") refuse_as_the_games(paths[0].string());
  for (const OrderEntry& entry : world.load_order) {
    if (tes::is_official_master(entry.name)) refuse_as_the_games(entry.name);
  }
  for (const fs::path& file : world.files) {
    if (world.format == "fable" && has_extension(file, ".wad"))
      refuse_as_the_games(file.string(), ". Name a level, or a world whose levels are loose");
  }
}

OwnFiles own_files(std::span<const fs::path> paths, const World& world) {
  if (!world.load_order.empty()) return own_plugins(paths, world);
  refuse_game_files(paths, world);
  OwnFiles own;
  for (const fs::path& path : paths) {
    if (!is_folder(path)) add_tree(path, own.files);
  }
  for (const fs::path& file : world.files) add_tree(file, own.files);
  std::sort(own.files.begin(), own.files.end());
  own.files.erase(std::unique(own.files.begin(), own.files.end()), own.files.end());
  return own;
}

}  // namespace overland
