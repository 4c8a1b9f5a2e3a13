#include "engine/sources/own_files.h"

#include <algorithm>
#include <iterator>
#include <set>

#include "engine/platform/files.h"
#include "engine/sources/open_world.h"
#include "engine/sources/tes/format.h"
#include "engine/sources/tes/set_up/editions.h"
#include "engine/sources/unpacking.h"
#include "engine/sources/warcraft/format.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/text/text.h"

namespace overland {
namespace fs = std::filesystem;
namespace {

/// A game's master, or an archive of the kind that games keep their art and levels in.
bool is_a_games(const fs::path& file) {
  return tes::is_official_master(file.filename().string()) ||
         has_any_extension(file, {".wad", ".big", ".bsa", ".ba2"}) ||
         (has_extension(file, ".mpq") && lower_case(file.filename().string()).starts_with("war3"));
}

[[noreturn]] void refuse_as_the_games(const fs::path& path) {
  throw InputError(path.string(), "is the game's own, and may not be handed on");
}

void look_into_archive(const fs::path& archive) {
  if (!is_archive(InputFile(archive).read_up_to(0, 4))) return;
  Unpacking unpacking;
  for (const fs::path& member : unpacking.add(archive).files) {
    if (is_a_games(member))
      throw InputError(archive.string(), "holds " + member.filename().string() +
                                             ", which may be the game's own. Unpack it, and name what is yours");
  }
}

/// Without hidden files, such as those of Git.
void add_tree(const fs::path& path, std::vector<fs::path>& files, int depth = 0) {
  constexpr int kDeepestFolder = 16;  // links may run in a circle
  if (!is_folder(path)) return files.push_back(platform::full_path(path));
  for (const fs::path& entry : depth < kDeepestFolder ? list_folder(path) : std::vector<fs::path>()) {
    if (!entry.filename().string().starts_with('.')) add_tree(entry, files, depth + 1);
  }
}

void require_plugins(std::span<const fs::path> paths, const World& world) {
  for (const fs::path& path : paths) {
    const auto is_it = [&](const OrderEntry& entry) {
      return equal_ignoring_case(entry.name, to_utf8(path.filename().string()));
    };
    if (is_folder(path) || (std::none_of(world.load_order.begin(), world.load_order.end(), is_it) &&
                            !is_archive(InputFile(path).read_up_to(0, 4))))
      throw InputError(path.string(), "is a whole set-up of a game. Name the plugins that are to be handed on");
  }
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

std::vector<fs::path> in_working_order(const std::vector<fs::path>& paths) {
  return paths.size() > 1 ? tes::masters_first(paths) : paths;
}

OwnFiles own_files(std::span<const fs::path> paths, const World& world) {
  if (world.format == "daggerfall") refuse_as_the_games(paths[0]);
  if (!world.load_order.empty()) require_plugins(paths, world);
  std::vector<fs::path> named;
  for (const fs::path& path : paths) {
    if (is_folder(path)) continue;
    if (is_a_games(path)) refuse_as_the_games(path);
    // It may lie among anything, such as the user's downloads.
    if (!warcraft::folders_of_map(path).empty())
      throw InputError(path.string(), "is part of an unpacked map. Name its folder, all of which is then handed on");
    add_tree(path, named);
  }
  std::vector<fs::path> all = named;
  for (const fs::path& file : world.files) {
    add_tree(file, all);
    for (const fs::path& folder : warcraft::folders_of_map(file)) add_tree(folder, all);
  }
  OwnFiles own;
  for (const fs::path& file : std::set(all.begin(), all.end())) {
    // Each plugin must be named, so that nobody hands on another's master unawares.
    const auto is_it = [&](const fs::path& path) { return platform::is_same_file(path, file); };
    const bool is_own = world.load_order.empty() ? !is_a_games(file) : std::any_of(named.begin(), named.end(), is_it);
    if (is_own) look_into_archive(file);
    (is_own ? own.files : own.borrowed).push_back(file);
  }
  return own;
}

}  // namespace overland
