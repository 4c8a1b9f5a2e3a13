#pragma once

#include "engine/sources/tes/set_up/editions.h"

/// Finds what Windows programs have left, also from Linux, where they run under Wine or Proton.
namespace overland::tes {

struct WindowsUser {
  std::filesystem::path local_data;
  std::filesystem::path documents;
};

/// Those of the Wine prefix whose drive C is `drive`.
std::vector<WindowsUser> users_on(const std::filesystem::path& drive);
/// Those of the prefixes that Proton keeps for an edition in a `steamapps` folder.
std::vector<WindowsUser> proton_users(const std::filesystem::path& steam_apps, const Edition& edition);
/// Who may be playing the game in `root`, the likeliest first.
std::vector<WindowsUser> players_of(const std::filesystem::path& root, const Edition& edition);

/// A file or folder that a file in `home` names, as a rule by a Windows path. If both `may_have_moved`, the end of the
/// path is also looked for in `home`.
std::optional<std::filesystem::path> find_windows_path(std::string_view text, const std::filesystem::path& home,
                                                       bool may_have_moved = true);

}  // namespace overland::tes
