#include <algorithm>
#include <array>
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

UserFolders user_folders() {
  const fs::path home = environment("HOME");
  const auto stated_or = [&](const char* name, const char* usual) {
    return environment(name).is_absolute() ? environment(name) : home / path_from_text(usual);
  };
  return {environment("LOCALAPPDATA"), home / "Documents", home, stated_or("XDG_CONFIG_HOME", ".config"),
          stated_or("XDG_DATA_HOME", ".local/share")};
}

fs::path settings_file() { return user_folders().config / "overland/settings.json"; }

fs::path pictures_folder() {
  const fs::path folder = environment("HOME") / "Pictures";
  return status_of(folder).kind == FileStatus::kFolder ? folder : ".";
}

fs::path program_folder() { return real_path("/proc/self/exe").parent_path(); }

fs::path temporary_folder() { return environment("TMPDIR").empty() ? "/tmp" : environment("TMPDIR"); }

std::vector<fs::path> fallback_fonts() {
  // Distributions agree on these names, but not on their folders. Each of the first three covers all.
  const std::array<fs::path, 5> names{"NotoSansCJK-Regular.ttc", "wqy-microhei.ttc", "wqy-zenhei.ttc",
                                      "DroidSansFallbackFull.ttf", "NanumGothic.ttf"};
  std::array<fs::path, names.size()> found;
  for (const fs::path& root : {fs::path("/usr/share/fonts"), environment("HOME") / ".local/share/fonts"}) {
    std::error_code error;
    for (fs::recursive_directory_iterator entry(root, error); !error && entry != end(entry); entry.increment(error)) {
      const auto name = std::find(names.begin(), names.end(), entry->path().filename());
      if (name != names.end()) found.at(name - names.begin()) = entry->path();
    }
  }
  for (size_t i = 0; i < 3; ++i) {
    if (!found.at(i).empty()) return {found.at(i)};
  }
  return {found[3], found[4]};
}

GameFolders game_folders() {
  const fs::path home = environment("HOME");
  return {.installs = {},
          .libraries = {home / "Games", home / "GOG Games", home / "Games/Heroic",
                        home / ".wine/drive_c/Program Files (x86)"},
          .steam = {home / ".steam/steam", home / ".local/share/Steam",
                    home / ".var/app/com.valvesoftware.Steam/data/Steam"},
          .drives = {home / ".wine/drive_c"},
          .prefixes = {home / "Games", home / ".local/share/bottles/bottles",
                       home / ".var/app/com.usebottles.bottles/data/bottles/bottles"}};
}

}  // namespace overland::platform
