#include "engine/platform/desktop.h"

// page/files.js gives these folders their meaning.
namespace overland::platform {

bool has_display() { return true; }
const char* driver_advice() {
  return "in a browser that is WebGL 2. Try another browser, or the program for the desktop";
}

std::filesystem::path settings_file() { return "/settings/settings.json"; }
std::filesystem::path pictures_folder() { return "/downloads"; }
std::filesystem::path program_folder() { return "/site"; }
std::filesystem::path temporary_folder() { return "/tmp"; }

std::vector<std::filesystem::path> fallback_fonts() { return {}; }
UserFolders user_folders() { return {}; }
GameFolders game_folders() { return {}; }

}  // namespace overland::platform
