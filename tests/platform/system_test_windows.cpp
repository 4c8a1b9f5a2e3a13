#include <future>
#include <set>

#include "engine/platform/desktop.h"
#include "engine/platform/files.h"
#include "engine/platform/win32.h"
#include "engine/terrain/queries.h"
#include "formats/input_file.h"
#include "formats/output_file.h"
#include "formats/warcraft/mpq.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace fs = std::filesystem;
using platform::path_from_text;
namespace {

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

/// As an editor opens a file to save it. Null if it is refused.
Handle open_exclusively(const fs::path& path) {
  HANDLE file = CreateFileW(path.c_str(), GENERIC_READ | GENERIC_WRITE | DELETE, 0, nullptr, OPEN_EXISTING, 0, nullptr);
  return {file != INVALID_HANDLE_VALUE ? file : nullptr, CloseHandle};
}

/// Stands in for a part of the registry in this process, as long as it lives.
class MadeUpRegistry {
 public:
  MadeUpRegistry(HKEY root, const wchar_t* name) : root_(root), name_(name) {
    RegCreateKeyExW(HKEY_CURRENT_USER, name, 0, nullptr, REG_OPTION_VOLATILE, KEY_ALL_ACCESS, nullptr, &key_, nullptr);
    RegOverridePredefKey(root, key_);
  }
  MadeUpRegistry(const MadeUpRegistry&) = delete;
  MadeUpRegistry& operator=(const MadeUpRegistry&) = delete;
  ~MadeUpRegistry() {
    RegOverridePredefKey(root_, nullptr);
    RegCloseKey(key_);
    RegDeleteTreeW(HKEY_CURRENT_USER, name_);
  }

  void set(const wchar_t* key, const wchar_t* name, std::wstring_view text) const {
    HKEY made = nullptr;
    RegCreateKeyExW(key_, key, 0, nullptr, REG_OPTION_VOLATILE, KEY_ALL_ACCESS, nullptr, &made, nullptr);
    CHECK(RegSetValueExW(made, name, 0, REG_SZ, reinterpret_cast<const BYTE*>(text.data()),
                         static_cast<DWORD>(2 * text.size())) == ERROR_SUCCESS);
    RegCloseKey(made);
  }

 private:
  HKEY root_;
  const wchar_t* name_;
  HKEY key_ = nullptr;
};

}  // namespace

TEST_CASE("an editor can have every file of an open world to itself") {
  const TempFolder temp;
  temp.write("hills.r16", Bytes(2 * 65 * 65));
  for (const char* name : {"citadel-lake.w3x", "HillCountry.esm", "RaisedMeadow.esp", "MillVale.lev"})
    temp.write(path_from_text(name), read_file(sample(name)));
  for (const char* name : {"hills.r16", "citadel-lake.w3x", "RaisedMeadow.esp", "MillVale.lev"}) {
    const std::unique_ptr<Source> source = open(temp / path_from_text(name));
    CHECK(height_at(*source, source->world().layout.extent().centre()).has_value());
    REQUIRE(!source->world().files.empty());
    for (const fs::path& file : source->world().files) CHECK_MESSAGE(open_exclusively(file) != nullptr, file.string());
  }
  const warcraft::MpqArchive being_read(temp / "citadel-lake.w3x");
  CHECK(open_exclusively(temp / "citadel-lake.w3x") != nullptr);
}

TEST_CASE("a file that an editor holds is waited for, and then named as in use") {
  const TempFolder temp;
  const fs::path path = temp.write("a", "text");
  Handle editor = open_exclusively(path);
  CHECK(platform::is_locked(path));
  CHECK(platform::status_of(path).size == 4);
  CHECK(has(error_of([&] { read_file(path); }), "a: cannot be opened: "));
  CHECK(has(error_of([&] { write_file(path, {}); }), "a: cannot be written: "));

  std::future<Bytes> reading = std::async(std::launch::async, [&] { return read_file(path); });
  Sleep(50);
  editor.reset();
  CHECK(as_text(reading.get()) == "text");
  CHECK(!platform::is_locked(path));
}

TEST_CASE("paths keep their drive or server, with either slash and at any length") {
  CHECK(platform::full_path("C:/Games\\a/../b").string() == R"(C:\Games\b)");
  CHECK(platform::full_path(R"(\\server\share/a/../b)").string() == R"(\\server\share\b)");
  CHECK(path_from_text(R"("C:\My maps\a.w3x")").string() == R"(C:\My maps\a.w3x)");
  const std::wstring tail = std::wstring(200, L'a') + L"\\" + std::wstring(200, L'b');
  CHECK((platform::system_name(L"C:/" + tail) == LR"(\\?\C:\)" + tail));
  CHECK((platform::system_name(LR"(\\server\share\)" + tail) == LR"(\\?\UNC\server\share\)" + tail));
  CHECK((platform::system_name(LR"(\\?\C:\)" + tail) == LR"(\\?\C:\)" + tail));
}

TEST_CASE("spellings in another case are the same file") {
  const TempFolder temp;
  CHECK(platform::is_same_file(temp.write("Map.w3x", "x"), temp / "MAP.W3X"));
}

TEST_CASE("NUL can be written to, and is no file to read") {
  CHECK(error_of([] { write_file("NUL", Bytes(10)); }).empty());
  CHECK(error_of([] { read_file("NUL"); }) == "NUL: is not a plain file");
}

TEST_CASE("the registry names the folders of Steam, GOG, Blizzard and Bethesda") {
  const MadeUpRegistry machine(HKEY_LOCAL_MACHINE, L"Software\\OverlandTestMachine");
  const MadeUpRegistry user(HKEY_CURRENT_USER, L"Software\\OverlandTestUser");
  user.set(LR"(Software\Valve\Steam)", L"SteamPath", L"d:/пар");
  user.set(LR"(Software\Blizzard Entertainment\Warcraft III)", L"InstallPath", LR"(D:\Old)");
  machine.set(LR"(Software\GOG.com\Games\1435829353)", L"path", LR"(D:\GOG)");
  machine.set(LR"(Software\Bethesda Softworks\Skyrim)", L"installed path", LR"(D:\天际\)");
  for (const std::wstring publisher : {L"Blizzard Entertainment", L"Other"}) {
    const std::wstring key = LR"(Software\Microsoft\Windows\CurrentVersion\Uninstall\)" + publisher;
    machine.set(key.c_str(), L"Publisher", publisher);
    machine.set(key.c_str(), L"InstallLocation", L"D:\\" + publisher);
  }
  const platform::GameFolders folders = platform::game_folders();
  CHECK(std::set(folders.steam.begin(), folders.steam.end()) == std::set<fs::path>{L"d:/пар"});
  CHECK(std::set(folders.installs.begin(), folders.installs.end()) ==
        std::set<fs::path>{LR"(D:\Old)", LR"(D:\GOG)", LR"(D:\天际\)", LR"(D:\Blizzard Entertainment)"});
}

}  // namespace overland::testing
