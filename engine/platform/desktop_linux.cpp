#include <cstdlib>

#include "engine/platform/desktop.h"
#include "engine/platform/files.h"

namespace overland::platform {
namespace fs = std::filesystem;
namespace {

/// Empty if it is not set.
fs::path environment(const char* name) {
  const char* value = std::getenv(name);
  return path_from_text(value != nullptr ? value : "");
}

}  // namespace

bool has_display() { return !environment("DISPLAY").empty() || !environment("WAYLAND_DISPLAY").empty(); }

const char* driver_advice() {
  return "update the graphics driver or, on Debian and Ubuntu, install libegl1, libegl-mesa0 and libgl1-mesa-dri, "
         "which also work without a GPU";
}

fs::path settings_file() {
  const fs::path config = environment("XDG_CONFIG_HOME");
  return (config.is_absolute() ? config : environment("HOME") / ".config") / "overland/settings.json";
}

fs::path pictures_folder() {
  const fs::path folder = environment("HOME") / "Pictures";
  return status_of(folder).kind == FileStatus::kFolder ? folder : ".";
}

GameFolders game_folders() {
  const fs::path home = environment("HOME");
  return {.installs = {},
          .libraries = {home / "Games", home / "GOG Games", home / "Games/Heroic",
                        home / ".wine/drive_c/Program Files (x86)"},
          .steam = {home / ".steam/steam", home / ".local/share/Steam",
                    home / ".var/app/com.valvesoftware.Steam/data/Steam"}};
}

}  // namespace overland::platform
