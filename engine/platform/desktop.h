#pragma once

#include <filesystem>
#include <string>
#include <vector>

/// The user's screen and folders.
namespace overland::platform {

/// Whether a window could be opened.
bool has_display();
/// What to do when there is no usable OpenGL, to follow "Overland needs OpenGL 3.3: ".
const char* driver_advice();

/// Where the viewer keeps its settings. It need not exist.
std::filesystem::path settings_file();
/// The user's folder for pictures if there is one, else the working folder.
std::filesystem::path pictures_folder();

/// Where the running program lies.
std::filesystem::path program_folder();

std::filesystem::path temporary_folder();

/// Fonts that together cover Chinese, Japanese and Korean. Any of them may be missing.
std::vector<std::filesystem::path> fallback_fonts();

/// Where other programs keep this user's settings. Each is empty on a system that has no such place.
struct UserFolders {
  std::filesystem::path local_data;  ///< %LOCALAPPDATA%
  std::filesystem::path documents;
  std::filesystem::path home;    ///< this and the next two are not Windows'
  std::filesystem::path config;  ///< $XDG_CONFIG_HOME
  std::filesystem::path data;    ///< $XDG_DATA_HOME
};
UserFolders user_folders();

/// Where games may be. None of these need exist.
struct GameFolders {
  std::vector<std::filesystem::path> installs;    ///< each a game's own
  std::vector<std::filesystem::path> libraries;   ///< with a folder for each game
  std::vector<std::filesystem::path> steam;       ///< Steam's own, which lists its libraries
  std::vector<std::filesystem::path> drives{};    ///< the roots of Windows' drives, or of Wine's
  std::vector<std::filesystem::path> prefixes{};  ///< with a folder for each of Wine's prefixes
};
GameFolders game_folders();

}  // namespace overland::platform
