#include "engine/sources/tes/set_up/finder.h"

#include <set>

#include "engine/platform/files.h"
#include "engine/sources/tes/set_up/mod_organizer.h"
#include "engine/sources/tes/set_up/openmw.h"
#include "engine/sources/tes/set_up/windows_places.h"
#include "formats/folder.h"
#include "formats/input_error.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace fs = std::filesystem;
namespace {

std::set<fs::path> find_organizers(const std::vector<fs::path>& folders, const std::vector<fs::path>& steam_apps,
                                   const platform::UserFolders& user) {
  std::vector<WindowsUser> users =
      user.home.empty() ? std::vector<WindowsUser>() : users_on(user.home / ".wine/drive_c");
  users.push_back({user.local_data, user.documents});
  for (const fs::path& apps : steam_apps) {
    for (const Edition& edition : editions()) {
      for (const WindowsUser& player : proton_users(apps, edition)) users.push_back(player);
    }
  }
  std::set<fs::path> inis;
  for (const WindowsUser& each : users) {
    for (const fs::path& ini : organizers_of(each.local_data)) inis.insert(platform::real_path(ini));
  }
  for (const fs::path& folder : folders) {
    for (const std::string below : {"", "modorganizer2/", "MO2/"}) {
      if (const std::optional<fs::path> ini = find_in_folder(folder, below + kOrganizerIni))
        inis.insert(platform::real_path(*ini));
    }
  }
  return inis;
}

}  // namespace

std::vector<FoundSetUp> find_set_ups(const std::vector<fs::path>& folders, const std::vector<fs::path>& steam_apps,
                                     const platform::UserFolders& user) {
  std::vector<FoundSetUp> found;
  Warnings of_no_interest;
  for (const fs::path& ini : find_organizers(folders, steam_apps, user)) {
    warn_on_error(of_no_interest, [&] {
      const Organizer organizer = Organizer::from_ini(ini);
      if (edition_named(organizer.settings.game_name).names.empty()) return;  // it manages many other games
      for (const fs::path& profile : organizer.all_profiles())
        found.push_back(
            {profile, to_utf8(folder_of(ini).filename().string()) + ": " + to_utf8(profile.filename().string())});
    });
  }
  for (const fs::path& folder : openmw_folders(user)) {
    if (const std::optional<fs::path> config = find_in_folder(folder, kOpenMwConfig))
      found.push_back({*config, "OpenMW"});
  }
  return found;
}

}  // namespace overland::tes
