#include <map>

#include "formats/folder.h"
#include "formats/image/png.h"
#include "formats/input_file.h"
#include "formats/output_file.h"
#include "formats/text/shell_words.h"
#include "formats/text/text.h"
#include "tests/support/worlds.h"
#include "tests/ui/viewer_driver.h"
#include "tests/wine/wine.h"

namespace overland::testing {
namespace fs = std::filesystem;
namespace {

using Words = std::vector<std::string>;

Outcome windows(const Words& arguments) { return wine(windows_build("overland.exe"), arguments); }
Image picture_in(const fs::path& file) { return decode_png(read_file(file), file.string()); }

fs::path package(std::string_view ending) {
  for (const fs::path& file : list_folder(windows_build(""))) {
    if (file.string().ends_with(ending)) return file;
  }
  return {};
}

void check_notices(const fs::path& folder) {
  const std::map<std::string, std::string> notices{
      {"stormlib", "Zezula"},   {"libpng1.6", "Debian's source package"}, {"libjpeg-turbo", "Independent JPEG Group"},
      {"imgui", "Omar Cornut"}, {"fonts-dejavu-core", "Bitstream"},       {"Apache-2.0", "TERMS AND CONDITIONS"}};
  for (const auto& notice : notices) {
    const Bytes text = read_file(folder / "licences" / (notice.first + ".txt"));
    CHECK_MESSAGE(as_text(text).find(notice.second) != std::string_view::npos, notice.first);
  }
  CHECK(is_present(folder / "LICENSE.txt"));
}

void check_same_pictures(const std::vector<Words>& scenes) {
  const TempFolder temp;
  for (Words scene : scenes) {
    CAPTURE(joined(scene));
    scene.insert(scene.begin(), "render");
    scene.insert(scene.end(), {"--size", "480x270", "-o", temp / "here.png"});
    REQUIRE(overland(scene).status == 0);
    scene.back() = windows_name(temp / "там.png");
    REQUIRE(windows(scene).status == 0);
    CHECK(change_between(picture_in(temp / "here.png"), picture_in(temp / "там.png")) < 0.05);
  }
}

}  // namespace

TEST_CASE("Windows draws what Linux draws") {
  check_same_pictures({{"--quality", "full"},
                       {sample("citadel-lake.w3x"), "--quality", "full", "--labels"},
                       {sample("RaisedMeadow.esp")},
                       {sample("MillVale.lev"), "--view", "nav-region"}});
}

REAL_FILES_CASE("Windows draws real files as Linux does") {
  check_same_pictures({{corpus("daggerfall/ARENA2"), "--goto", "Wayrest"},
                       {corpus("warcraft/imported_tiles.w3x")},
                       {corpus("tes/AlternatePerspective.esp")}});
}

TEST_CASE("commands print to pipes, with their exit status") {
  const Outcome check = windows({"check", windows_name(sample("RaisedMeadow.esp")), "--json"});
  CHECK(check.status == 1);
  CHECK(has(check.out, "\"findings\""));
  const Outcome missing = windows({"info", R"(C:\нет\地图.w3x)"});
  CHECK(missing.status == 2);
  CHECK(missing.err == "overland: C:\\нет\\地图.w3x: no such file or folder\r\n");
}

TEST_CASE("commands print any script to a terminal") {
  const std::string command = wine_command(windows_build("overland.exe"), {"info", "нет"});
  const Outcome outcome = shell("script -qec " + shell_word(command) + " /dev/null </dev/null");
  CHECK(outcome.status == 2);
  CHECK(has(outcome.out, "нет:"));
}

TEST_CASE("an exported heightmap and its scale file keep their names, and no input is overwritten") {
  const TempFolder temp;
  const std::string raw = windows_name(temp / "холмы.r16");
  REQUIRE(windows({"export", sample("MillVale.lev"), "-o", raw}).status == 0);
  CHECK(list_folder(temp.path()) == std::vector{temp / "холмы.r16", temp / "холмы.r16.txt"});
  CHECK(has(windows({"export", raw, "-o", windows_name(temp / "ХОЛМЫ.R16")}).err, "is an input"));
}

TEST_CASE("without a driver the advice is for Windows") {
  const Outcome outcome =
      shell("MESA_GL_VERSION_OVERRIDE=2.1 " + wine_command(windows_build("overland.exe"), {"render", "-o", "NUL"}));
  CHECK(outcome.status == 2);
  CHECK(has(outcome.err, "opengl32.dll beside overland.exe"));
}

TEST_CASE("a fault on a worker thread gives a failing status") {
  const Outcome outcome = wine(windows_build("overland_helper.exe"), {"fault"});
  CHECK(outcome.status == 3);
  CHECK(has(outcome.err, "crashed with fault c0000005"));
}

TEST_CASE("the program needs only the system's libraries, asks for the faster GPU, and has its resources") {
  const std::string file = shell_word(windows_build("overland.exe").string());
  const std::string headers = shell("x86_64-w64-mingw32-objdump -p " + file).out;
  for (const std::string_view line : split(headers, '\n')) {
    if (trimmed(line).starts_with("DLL Name: "))
      CHECK(
          has(" advapi32.dll gdi32.dll kernel32.dll msvcrt.dll ole32.dll opengl32.dll psapi.dll shell32.dll "
              "user32.dll wininet.dll imm32.dll",
              lower_case(line.substr(line.rfind(' ')))));
  }
  // Resources of kinds 14, 16 and 24: an icon, a version and a manifest.
  for (const std::string_view part :
       {"NvOptimusEnablement", "AmdPowerXpress", "ID: 0x00000e", "ID: 0x000010", "ID: 0x000018"})
    CHECK_MESSAGE(headers.find(part) != std::string::npos, std::string(part));
}

TEST_CASE("the zip holds the program, its samples and the libraries' notices") {
  const TempFolder temp;
  REQUIRE(shell("cd " + shell_word(temp.path().string()) + "; cmake -E tar xf " + shell_word(package(".zip").string()))
              .status == 0);
  check_notices(temp / "Overland");
  CHECK(has(wine(temp / "Overland/overland.exe", {"info", temp / "Overland/samples/MillVale.lev"}).out, "MillVale"));
}

TEST_CASE("the installer installs silently, the installed program draws, and the uninstaller removes it") {
  const TempFolder temp;
  const fs::path folder = user_profile() / "AppData/Local/Programs/Overland";
  const fs::path shortcut = app_data() / "Microsoft/Windows/Start Menu/Programs/Overland.lnk";
  const auto registry = [](const std::string& key) {
    return wine("reg", {"query", "HKCU\\Software\\" + key, "/s"}).out;
  };
  const std::string uninstall_key = R"(Microsoft\Windows\CurrentVersion\Uninstall)";
  fs::remove_all(folder);
  REQUIRE(wine(package("-setup.exe"), {"/S"}).status == 0);
  check_notices(folder);
  CHECK(is_present(shortcut));
  for (const std::string extension : {".w3x", ".lev", ".esp"})
    CHECK(has(registry("Classes\\" + extension), "Overland.Terrain"));
  CHECK(has(registry("Classes\\Overland.Terrain"), R"(\Overland\overland.exe" "%1")"));
  CHECK(has(registry(uninstall_key), "uninstall.exe"));

  const Words scene{"render", folder / "samples/citadel-lake.w3x", "--size", "160x90", "-o", temp / "a.png"};
  REQUIRE(overland(scene).status == 0);
  const Image expected = picture_in(temp / "a.png");
  fs::remove(temp / "a.png");
  REQUIRE(wine(folder / "overland.exe", scene).status == 0);
  CHECK(change_between(picture_in(temp / "a.png"), expected) < 0.05);

  fs::copy(temp / "a.png", folder / "samples/mine.png");
  REQUIRE(wine(folder / "uninstall.exe", {"/S"}).status == 0);
  // It goes on in a copy of itself, whose last step this is.
  CHECK(ViewerDriver::eventually([&] { return !has(registry("Classes\\.r16"), "Overland"); }));
  CHECK(list_folder(folder) == std::vector{folder / "samples"});
  CHECK(list_folder(folder / "samples") == std::vector{folder / "samples/mine.png"});
  CHECK(!is_present(shortcut));
  CHECK(!has(registry(uninstall_key), "Overland"));
}

TEST_CASE("a folder that ends in a backslash, as PowerShell passes it, does not swallow the options after it") {
  fs::create_directories(drive_c() / "My Games");
  write_file(drive_c() / "My Games/a.lev", read_file(sample("MillVale.lev")));
  write_file(drive_c() / "folder.bat",
             as_bytes(R"(@"%~1" info "C:\My Games\a.lev" --game-data "C:\My Games\" --json)"));
  const Outcome outcome = wine("cmd", {"/c", "C:\\folder.bat", windows_name(windows_build("overland.exe"))});
  CHECK(has(outcome.out, "\"format\": \"fable\""));
}

}  // namespace overland::testing
