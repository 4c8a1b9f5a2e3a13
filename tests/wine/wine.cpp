#include "tests/wine/wine.h"

#include <algorithm>

#include "engine/platform/files.h"
#include "formats/folder.h"
#include "formats/text/shell_words.h"

namespace overland::testing {
namespace fs = std::filesystem;
namespace {

fs::path folder_in(const char* variable) {
  const char* value = std::getenv(variable);
  REQUIRE_MESSAGE(value != nullptr, "these tests are run by scripts/windows test");
  return platform::path_from_text(value);
}

}  // namespace

fs::path windows_build(std::string_view name) { return folder_in("OVERLAND_WINDOWS_BUILD") / name; }
fs::path drive_c() { return folder_in("WINEPREFIX") / "drive_c"; }
fs::path app_data() { return user_profile() / "AppData/Roaming"; }

fs::path user_profile() {
  std::vector<fs::path> users = list_folder(drive_c() / "users");
  std::erase(users, drive_c() / "users/Public");
  return users.at(0);
}

std::string windows_name(const fs::path& path) {
  std::string name = "Z:" + platform::full_path(path).string();
  std::replace(name.begin(), name.end(), '/', '\\');
  return name;
}

std::string wine_command(const fs::path& program, const std::vector<std::string>& arguments) {
  std::string command = "wine " + shell_word(program.string());
  for (const std::string& argument : arguments) command += " " + shell_word(argument);
  return command;
}

}  // namespace overland::testing
