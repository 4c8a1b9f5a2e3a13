#pragma once

#include <span>

#include "formats/store/layered_folder.h"
#include "formats/tes/plugin_index.h"

namespace overland::tes {

/// Which plugins a game loads before all others.
enum class MasterRule : uint8_t { kNone, kByName, kByFlag, kByFlagOrName };

/// How one release of a game decides what it loads. Lists are separated by "|".
struct Edition {
  std::string_view names;     ///< as Mod Organizer calls it
  std::string_view fixed{};   ///< active without being listed, and first. Without the first of them there is no game
  std::string_view always{};  ///< active without being listed, but in no fixed place
  std::string_view expansions{};  ///< its other masters, which must be listed
  std::string_view club_list{};
  MasterRule masters = MasterRule::kByFlagOrName;
  bool uses_stars = false;
  bool orders_by_time = false;
  bool reads_nam_files = false;
  bool test_files_replace_lists = false;

  std::string_view user_folder{};  ///< in %LOCALAPPDATA% and in My Games
  std::string_view gog_suffix{};   ///< that a store adds to it, like the next two
  std::string_view epic_suffix{};
  std::string_view microsoft_suffix{};
  std::string_view inis{};  ///< a later one overrides
  std::string_view steam_ids{};

  [[nodiscard]] bool is_master(std::string_view name, const PluginHeader& header) const;
};

/// The items of one of an `Edition`'s lists.
std::vector<std::string> items_of(std::string_view list);

std::span<const Edition> editions();
/// For a name that is not known: rules that suit a list of any game.
const Edition& edition_named(std::string_view name);
/// By the masters in `data`, and by what lies beside the game's program in `root`.
const Edition& edition_of(const LayeredFolder& data, const std::filesystem::path& root);

/// Whether a game ships a master of that name. Creation Club's are mods.
bool is_official_master(std::string_view name);

}  // namespace overland::tes
