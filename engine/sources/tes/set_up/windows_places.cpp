#include "engine/sources/tes/set_up/windows_places.h"

#include "engine/platform/files.h"
#include "engine/sources/steam.h"
#include "formats/folder.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace fs = std::filesystem;
namespace {

/// Links are not followed unless that fails: a game's folder is often linked into its prefix.
std::optional<fs::path> ancestor_named(const fs::path& start, std::string_view name) {
  for (fs::path folder : {platform::full_path(start), platform::real_path(start)}) {
    for (; folder.has_relative_path(); folder = folder.parent_path()) {
      if (equal_ignoring_case(folder.filename().string(), name)) return folder;
    }
  }
  return std::nullopt;
}

std::optional<fs::path> find_on_wine_drive(std::string_view drive, std::string_view rest, const fs::path& home) {
  if (const std::optional<fs::path> drive_c = ancestor_named(home, "drive_c")) {
    const fs::path root =
        drive == "c:" ? *drive_c : drive_c->parent_path() / "dosdevices" / platform::path_from_text(drive);
    if (std::optional<fs::path> found = find_in_folder(root, rest)) return found;
  }
  return drive == "z:" ? find_in_folder("/", rest) : std::nullopt;
}

/// The longest end of the path that is in `home`.
std::optional<fs::path> find_by_tail(std::string_view slashed, const fs::path& home) {
  for (size_t slash = slashed.find('/'); slash != std::string_view::npos; slash = slashed.find('/', slash + 1)) {
    if (std::optional<fs::path> found = find_in_folder(home, slashed.substr(slash + 1))) return found;
  }
  return std::nullopt;
}

std::optional<fs::path> find_in_steam(std::string_view slashed) {
  constexpr std::string_view kApps = "/steamapps/";
  const size_t at = lower_case(slashed).find(kApps);
  if (at == std::string::npos) return std::nullopt;
  for (const fs::path& apps : steam_app_folders(platform::game_folders())) {
    if (std::optional<fs::path> found = find_in_folder(apps, slashed.substr(at + kApps.size()))) return found;
  }
  return std::nullopt;
}

}  // namespace

std::vector<WindowsUser> users_on(const fs::path& drive) {
  std::vector<WindowsUser> users;
  for (const fs::path& user : list_folder(find_in_folder(drive, "users").value_or(fs::path()))) {
    // Older prefixes have the folders of Windows XP.
    for (const auto& [local, documents] :
         {std::pair("AppData/Local", "Documents"), {"Local Settings/Application Data", "My Documents"}}) {
      if (const std::optional<fs::path> found = find_in_folder(user, local))
        users.push_back({*found, find_in_folder(user, documents).value_or(fs::path())});
    }
  }
  return users;
}

std::vector<WindowsUser> proton_users(const fs::path& steam_apps, const Edition& edition) {
  for (const std::string& id : items_of(edition.steam_ids)) {
    if (const std::optional<fs::path> drive = find_in_folder(steam_apps, "compatdata/" + id + "/pfx/drive_c"))
      return users_on(*drive);
  }
  return {};
}

std::vector<WindowsUser> players_of(const fs::path& root, const Edition& edition) {
  std::vector<WindowsUser> users;
  const auto add = [&](const std::vector<WindowsUser>& more) { users.insert(users.end(), more.begin(), more.end()); };
  const std::optional<fs::path> steam_apps = ancestor_named(root, "steamapps");
  if (steam_apps) add(proton_users(*steam_apps, edition));
  if (const std::optional<fs::path> drive = ancestor_named(root, "drive_c")) add(users_on(*drive));
  if (const platform::UserFolders own = platform::user_folders(); !own.local_data.empty()) {
    users.push_back({own.local_data, own.documents});
  } else if (steam_apps) {
    // A Steam Deck keeps the prefix on its own drive when the game is on a card.
    for (const fs::path& apps : steam_app_folders(platform::game_folders())) add(proton_users(apps, edition));
  }
  return users;
}

std::optional<fs::path> find_windows_path(std::string_view text, const fs::path& home, bool may_have_moved) {
  constexpr size_t kLongest = 1024;
  std::string slashed(trimmed(text));
  std::replace(slashed.begin(), slashed.end(), '\\', '/');
  while (slashed.ends_with('/')) slashed.pop_back();
  if (slashed.empty() || slashed.size() > kLongest) return std::nullopt;
  const fs::path direct = home / platform::path_from_text(slashed);
  if (is_present(direct)) return direct;
  const fs::path full = platform::full_path(direct);
  const bool has_drive = slashed.size() > 1 && slashed[1] == ':';
  std::optional<fs::path> found = has_drive
                                      ? find_on_wine_drive(lower_case(slashed.substr(0, 2)), slashed.substr(2), home)
                                      : find_in_folder(full.root_path(), full.relative_path().string());
  if (!found && may_have_moved) found = find_by_tail(slashed, home);
  return found ? found : find_in_steam(slashed);
}

}  // namespace overland::tes
