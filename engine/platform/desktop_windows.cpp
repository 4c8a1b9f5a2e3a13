#include <array>
#include <functional>

#include "engine/platform/desktop.h"
#include "engine/platform/files.h"
#include "engine/platform/win32.h"

// clang-format off: it needs windows.h before it.
#include <shlobj.h>
// clang-format on

namespace overland::platform {
namespace fs = std::filesystem;
namespace {

/// Empty if there is none.
fs::path known_folder(const KNOWNFOLDERID& id) {
  wchar_t* text = nullptr;
  fs::path folder = SUCCEEDED(SHGetKnownFolderPath(id, 0, nullptr, &text)) ? text : L"";
  CoTaskMemFree(text);
  return folder;
}

fs::path stated_or_known(const wchar_t* variable, const KNOWNFOLDERID& id) {
  const fs::path stated =
      text_from([&](wchar_t* out, DWORD room) { return GetEnvironmentVariableW(variable, out, room); });
  return stated.empty() ? known_folder(id) : stated;
}

class RegistryKey {
 public:
  RegistryKey(HKEY parent, const wchar_t* name, REGSAM view) : view_(view) {
    if (RegOpenKeyExW(parent, name, 0, KEY_READ | view, &key_) != ERROR_SUCCESS) key_ = nullptr;
  }
  RegistryKey(const RegistryKey&) = delete;
  RegistryKey& operator=(const RegistryKey&) = delete;
  ~RegistryKey() {
    if (key_ != nullptr) RegCloseKey(key_);
  }

  /// Empty if there is no such value.
  [[nodiscard]] std::string text(const wchar_t* name) const {
    std::array<wchar_t, 2048> value{};
    DWORD bytes = sizeof value;
    const bool is_there =
        RegGetValueW(key_, nullptr, name, RRF_RT_REG_SZ, nullptr, value.data(), &bytes) == ERROR_SUCCESS;
    return is_there ? narrowed(value.data()) : std::string();
  }

  void add_folder(const wchar_t* name, std::vector<fs::path>& folders) const {
    if (const std::string folder = text(name); !folder.empty()) folders.push_back(path_from_text(folder));
  }

  void for_each_child(const std::function<void(const RegistryKey&)>& visit) const {
    std::array<wchar_t, 256> name{};
    for (DWORD i = 0; RegEnumKeyW(key_, i, name.data(), static_cast<DWORD>(name.size())) == ERROR_SUCCESS; ++i)
      visit(RegistryKey(key_, name.data(), view_));
  }

 private:
  HKEY key_ = nullptr;
  REGSAM view_;
};

void add_registered(HKEY root, REGSAM view, GameFolders& folders) {
  const RegistryKey steam(root, LR"(Software\Valve\Steam)", view);
  for (const wchar_t* name : {L"SteamPath", L"InstallPath"}) steam.add_folder(name, folders.steam);

  // A key for each game lies under each of these, and has its folder in the named value.
  constexpr std::array<std::pair<const wchar_t*, const wchar_t*>, 3> kPublishers{{
      {LR"(Software\GOG.com\Games)", L"path"},
      {LR"(Software\Blizzard Entertainment)", L"InstallPath"},
      {LR"(Software\Bethesda Softworks)", L"Installed Path"},
  }};
  for (const auto& publisher : kPublishers) {
    RegistryKey(root, publisher.first, view).for_each_child([&](const RegistryKey& game) {
      game.add_folder(publisher.second, folders.installs);
    });
  }
  // Battle.net registers its games only here.
  RegistryKey(root, LR"(Software\Microsoft\Windows\CurrentVersion\Uninstall)", view)
      .for_each_child([&](const RegistryKey& program) {
        if (program.text(L"Publisher").starts_with("Blizzard"))
          program.add_folder(L"InstallLocation", folders.installs);
      });
}

}  // namespace

bool has_display() { return true; }

const char* driver_advice() {
  return "install the graphics driver from NVIDIA's, AMD's or Intel's own site, as the one that comes with Windows may "
         "have no OpenGL. In a virtual machine or over Remote Desktop, put Mesa's opengl32.dll beside overland.exe; it "
         "works without a GPU";
}

UserFolders user_folders() {
  return {stated_or_known(L"LOCALAPPDATA", FOLDERID_LocalAppData), known_folder(FOLDERID_Documents), {}, {}, {}};
}

fs::path settings_file() { return stated_or_known(L"APPDATA", FOLDERID_RoamingAppData) / "Overland" / "settings.json"; }

fs::path pictures_folder() {
  const fs::path folder = known_folder(FOLDERID_Pictures);
  return status_of(folder).kind == FileStatus::kFolder ? folder : ".";
}

fs::path program_folder() {
  constexpr DWORD kLongestPath = 32'768;
  std::wstring name(kLongestPath, L'\0');
  name.resize(GetModuleFileNameW(nullptr, name.data(), kLongestPath));
  return fs::path(name).parent_path();
}

fs::path temporary_folder() {
  return text_from([](wchar_t* out, DWORD room) { return GetTempPathW(room, out); });
}

std::vector<fs::path> fallback_fonts() {
  // YaHei has Chinese and Japanese, and Malgun Gothic has Korean.
  return {known_folder(FOLDERID_Fonts) / "msyh.ttc", known_folder(FOLDERID_Fonts) / "malgun.ttf"};
}

GameFolders game_folders() {
  GameFolders folders{.installs = {}, .libraries = {R"(C:\Games)", R"(C:\GOG Games)"}, .steam = {}};
  for (HKEY root : {HKEY_CURRENT_USER, HKEY_LOCAL_MACHINE}) {
    for (const REGSAM view : {KEY_WOW64_32KEY, KEY_WOW64_64KEY}) add_registered(root, view, folders);
  }
  for (std::wstring drive = L"C:\\"; drive[0] <= L'Z'; ++drive[0]) {
    if (GetDriveTypeW(drive.c_str()) == DRIVE_FIXED) folders.drives.emplace_back(drive);
  }
  return folders;
}

}  // namespace overland::platform
