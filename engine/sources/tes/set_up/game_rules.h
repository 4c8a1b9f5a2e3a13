#pragma once

#include "engine/sources/tes/set_up/set_up.h"
#include "formats/tes/plugin_list.h"

/// What a game makes of its own folder and lists. Each function needs the set-up's `data` and `edition`.
namespace overland::tes {

struct GameFolder {
  std::filesystem::path root;  ///< where the program is; both are empty if the game was not found
  std::filesystem::path data;

  /// `folder` is either of the two.
  static GameFolder at(const std::filesystem::path& folder);
};

/// Takes the active plugins from plugins.txt, and adds those that need no listing. `profile` may hold the game's inis.
void activate_list(const PluginList& list, const GameFolder& game, const std::filesystem::path& profile, SetUp& set_up);
void activate_morrowind_ini(const std::filesystem::path& ini, SetUp& set_up);
/// For want of any list: the game's own plugins. If there are others, that is a gap, for which `reason` is given.
void activate_own(const GameFolder& game, std::string_view reason, SetUp& set_up);
/// With the list that the game itself would find.
void activate_install(const GameFolder& game, SetUp& set_up);

/// Orders the listed plugins as in loadorder.txt. Those that it lacks come last.
void order_by_list(const std::filesystem::path& load_order, SetUp& set_up);

}  // namespace overland::tes
