#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The text files of Mod Organizer 2.
namespace overland::tes {

/// ModOrganizer.ini. Paths are as Windows has them, and are empty where the usual place is meant.
struct OrganizerSettings {
  std::string game_name;
  std::string game_path;
  std::string profile;
  std::string base_folder;
  std::string mods_folder;  ///< this and the next two may hold "%BASE_DIR%"
  std::string profiles_folder;
  std::string overwrite_folder;
  std::vector<std::string> skipped_suffixes;
  std::vector<std::string> skipped_folders;
};
OrganizerSettings parse_organizer_ini(std::string_view stored);

/// modlist.txt: the enabled mods, the one that wins first.
std::vector<std::string> parse_mod_list(std::string_view stored);

/// nxmhandler.ini: the programs that take download links, which is how portable instances can be found.
std::vector<std::string> parse_link_handlers(std::string_view stored);

}  // namespace overland::tes
