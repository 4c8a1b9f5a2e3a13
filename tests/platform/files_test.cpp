#include "engine/platform/files.h"

#include <utility>

#include "engine/platform/process.h"
#include "engine/sources/installs.h"
#include "formats/folder.h"
#include "formats/input_file.h"
#include "formats/output_file.h"
#include "formats/store/file_store.h"
#include "formats/store/layered_folder.h"
#include "formats/text/shell_words.h"
#include "formats/text/steam_libraries.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace fs = std::filesystem;
using platform::path_from_text;
using Texts = std::vector<std::string>;

TEST_CASE("a name in any script survives being text and being a file") {
  const TempFolder temp;
  for (const std::string name : {"Карта мира.w3x", "地图", "지도", "خريطة", "🗺 é"}) {
    const fs::path path = temp.path() / path_from_text(name);
    CHECK(path.filename().u8string() == std::u8string(name.begin(), name.end()));
    write_file(path, as_bytes(name));
    CHECK(as_text(read_file(path_from_text(path.string()))) == name);
    CHECK(list_folder(temp.path()) == std::vector{path});
    platform::remove_entry(path);
  }
}

TEST_CASE("a name stored in Windows-1252 finds its unpacked file") {
  const TempFolder temp;
  temp.write(path_from_text("Forêt.dds"), "x");
  CHECK(LayeredFolder(temp.path()).read("for\xEAt.DDS") == Bytes{'x'});
}

TEST_CASE("every kind of terrain opens from a path of over 400 characters") {
  const TempFolder temp;
  const fs::path part = path_from_text(std::string(130, 'a') + " Ж");
  const fs::path folder = temp.path() / part / part / part;
  REQUIRE(!platform::make_folder(folder));
  write_file(folder / "hills.r16", Bytes(18));
  for (const char* name : {"citadel-lake.w3x", "HillCountry.esm", "RaisedMeadow.esp", "MillVale.lev"})
    write_file(folder / path_from_text(name), read_file(sample(name)));
  REQUIRE(list_folder(folder).size() == 5);
  for (const fs::path& file : list_folder(folder)) CHECK(open(file)->world().warnings.empty());
  CHECK(open(folder / "RaisedMeadow.esp")->world().files.size() == 2);
  CHECK(platform::is_same_file(folder / "hills.r16", folder / ".." / part / "hills.r16"));
  CHECK(!platform::is_same_file(folder / "hills.r16", folder / "MillVale.lev"));
}

TEST_CASE("two saves of one size within a second have different times") {
  const TempFolder temp;
  int seen = 0;
  platform::FileStatus last = platform::status_of(temp.write("a", "0"));
  for (int save = 0; save < 4; ++save) {
    platform::sleep_until(std::chrono::steady_clock::now() + std::chrono::milliseconds(40));
    const platform::FileStatus now = platform::status_of(temp.write("a", "1"));
    seen += std::exchange(last, now).saved_at < now.saved_at ? 1 : 0;
  }
  CHECK(seen == 4);
}

TEST_CASE("a file that was replaced while it was open never gives the new one's bytes") {
  const TempFolder temp;
  const InputFile file(temp.write("a", "old"));
  platform::sleep_until(std::chrono::steady_clock::now() + std::chrono::milliseconds(40));
  temp.write("a", "new");
  Bytes bytes;
  const std::string error = error_of([&] { bytes = file.read(0, 3); });
  CHECK((platform::open_files_block_saving() ? has(error, "was saved again") : has(as_text(bytes), "old")));
}

TEST_CASE("a streamed file goes on giving the version that was read first") {
  const TempFolder temp;
  const InputFile file(temp.write("a", Bytes(3'000'000, 1)), InputFile::Use::kStreamed);
  CHECK(file.read(0, 1) == Bytes{1});
  temp.write("a", "new");
  CHECK(file.read(2'999'998, 2) == Bytes{1, 1});
}

TEST_CASE("opening for writing leaves a file that exists as it is") {
  const TempFolder temp;
  std::error_code error;
  CHECK(platform::open_for_writing(temp.write("a", "kept"), error) == nullptr);
  CHECK(error);
  CHECK(as_text(read_file(temp / "a")) == "kept");
}

TEST_CASE("words for the Command Prompt") {
  CHECK(command_prompt_word(R"(C:\Maps\a.w3x)") == R"(C:\Maps\a.w3x)");
  CHECK(command_prompt_word(R"(C:\My maps\a&b.w3x)") == R"("C:\My maps\a&b.w3x")");
  CHECK(command_prompt_word(R"(C:\My maps\)") == R"("C:\My maps\\")");
  CHECK(command_prompt_word("1,2") == R"("1,2")");
  CHECK(command_prompt_word("a%OS%") == R"("a"%"OS"%"")");
  CHECK(command_prompt_word("a\"&b\n") == R"("a"\^""&b")");
  CHECK(command_prompt_word("") == R"("")");
}

TEST_CASE("Steam's list of libraries is read in both layouts") {
  CHECK(parse_steam_libraries(R"("LibraryFolders" { "TimeNextStatsReport" "1600000000"
                                 "1" "D:\\Steam Library"  "2" "E:\\Игры {new}" })") ==
        Texts{R"(D:\Steam Library)", R"(E:\Игры {new})"});
  const std::string_view list = R"("libraryfolders" { "contentstatsid" "-1"
      "0" { "path" "C:\\Steam" "label" "my \"path\"" "apps" { "489830" "12345" } }
      "1" { "path" "/games" } })";
  CHECK(parse_steam_libraries(list) == Texts{R"(C:\Steam)", "/games"});
  for (size_t size = 0; size < list.size(); ++size) CHECK(parse_steam_libraries(list.substr(0, size)).size() <= 2);
}

TEST_CASE("installs are found in Steam's other libraries, and each is listed once") {
  const TempFolder temp;
  const fs::path plugins =
      temp.write("second/steamapps/common/Hills/Data/Hills.esm", read_file(sample("HillCountry.esm")))
          .parent_path()
          .parent_path();
  const fs::path textures = temp.write("shelf/Maps game/war3.mpq", "").parent_path();
  temp.write("steam/steamapps/common/Other/other.exe", "");
  temp.write("steam/steamapps/libraryfolders.vdf",
             R"("libraryfolders" { "1" { "path" ")" + (temp / "second").generic_string() + "\" } }");
  const std::vector<Install> installs = find_installs(
      {.installs = {textures / ".", temp / "gone"}, .libraries = {temp / "shelf"}, .steam = {temp / "steam"}},
      {.local_data = {}, .documents = temp.path(), .home = {}, .config = {}, .data = {}});
  REQUIRE(installs.size() == 2);
  CHECK(platform::is_same_file(installs[0].folder, plugins));
  CHECK(installs[0].is_world);
  CHECK(platform::is_same_file(installs[1].folder, textures));
  CHECK(!installs[1].is_world);
}

}  // namespace overland::testing
