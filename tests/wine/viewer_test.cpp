#include "engine/tools/json.h"
#include "formats/folder.h"
#include "formats/image/png.h"
#include "formats/input_file.h"
#include "formats/text/shell_words.h"
#include "formats/text/text.h"
#include "tests/support/worlds.h"
#include "tests/ui/viewer_driver.h"
#include "tests/wine/wine.h"

namespace overland::testing {
namespace fs = std::filesystem;
namespace {

using Ui = ViewerDriver;

Ui viewer_of(const fs::path& file) {
  return Ui::started_by(wine_command(windows_build("overland.exe"), {windows_name(file), "--size", "960x540"}));
}

/// Waits for a window with this in its title, and gives it the keys.
void focus(const std::string& title) {
  REQUIRE(Ui::eventually([&] { return Ui::has_title(title); }));
  Ui::input("sleep 0.5 search --onlyvisible --name " + shell_word(title) + " windowfocus sleep 0.5");
}

std::string save_command(const std::string& way, const fs::path& version, const fs::path& file) {
  return wine_command(windows_build("overland_helper.exe"), {way, windows_name(version), windows_name(file)});
}

std::string settings() {
  const fs::path file = app_data() / "Overland/settings.json";
  return is_present(file) ? std::string(as_text(read_file(file))) : "";
}

}  // namespace

TEST_CASE("the viewer opens a map in a Cyrillic and Chinese folder, obeys keys, reloads, and keeps its settings") {
  const TempFolder temp;
  const fs::path map = temp.write("Карты 地图/%OS% & more.w3x", read_file(sample("citadel-lake.w3x")));
  fs::remove_all(app_data() / "Overland");
  {
    Ui viewer = viewer_of(map);
    focus("Citadel");
    const Pose start = Ui::resting_pose();
    Ui::input("keydown w sleep 1 keyup w");
    CHECK(Ui::resting_pose().position.y > start.position.y + 10);

    // The copied line, given to the Command Prompt, draws the same map.
    const std::string line = Ui::copy("ctrl+c");
    const std::string rest = line.substr(line.find(' '));
    const std::string render = command_prompt_word(windows_name(windows_build("overland.exe"))) + " render" + rest;
    CHECK(wine(windows_build("overland_helper.exe"), {"prompt", render + " --size 64x36 -o NUL"}).status == 0);

    Ui::input("key m");
    CHECK(Ui::eventually([] { return bool(has(settings(), "\"map\": true")); }));
    REQUIRE(shell(save_command("replace", sample("MillVale.lev"), map)).status == 0);
    CHECK(Ui::eventually([] { return Ui::has_title("& more"); }));
    REQUIRE(shell(save_command("overwrite", sample("citadel-lake.w3x"), map)).status == 0);
    CHECK(Ui::eventually([] { return Ui::has_title("Citadel"); }));
    CHECK(viewer.quit() == 0);
  }
  Ui again = viewer_of(sample("MillVale.lev"));
  focus("MillVale");
  CHECK(Ui::eventually([] { return bool(has(settings(), "MillVale")); }));
  CHECK(again.quit() == 0);
  CHECK(has(settings(), "\"map\": true"));
  CHECK(has(parse_json(settings(), "settings").to_text(), "Карты 地图"));
}

TEST_CASE("the viewer allows an exclusive save in flight, and sees another of the same size and second") {
  const TempFolder temp;
  const auto flat = [&](const char* name, uint8_t byte) { return temp.write(name, Bytes(2 * 65 * 65, byte)); };
  const fs::path file = flat("hills.r16", 0);
  Ui viewer = viewer_of(file);
  focus("hills");
  Ui::input("key End");
  Ui::resting_pose();
  Ui::click(300, 300);
  const auto shows = [](const char* code) {
    return Ui::eventually([&] { return bool(has(Ui::copy("ctrl+shift+c"), code)); });
  };
  REQUIRE(shows("\"code\": 0"));
  Ui::input("keydown Left sleep 0.3");
  CHECK(shell(save_command("overwrite", flat("one", 1), file)).status == 0);
  Ui::input("keyup Left");
  CHECK(shows("\"code\": 257"));
  const fs::file_time_type first = last_write_time(file);
  const fs::file_time_type second = std::chrono::floor<std::chrono::seconds>(first);
  last_write_time(flat("two", 2), second + (first - second + std::chrono::milliseconds(500)) % std::chrono::seconds(1));
  fs::rename(temp / "two", file);
  CHECK(shows("\"code\": 514"));
  CHECK(viewer.quit() == 0);
}

TEST_CASE("the system's dialogs open a file and save a picture") {
  const auto type_path = [](const fs::path& path) {
    Ui::input("key Home shift+End type --delay 20 " + shell_word("C:\\" + path.string()));
    Ui::input("key Return");
  };
  fs::copy(sample("citadel-lake.w3x"), drive_c() / "chosen.w3x", fs::copy_options::overwrite_existing);
  fs::remove(drive_c() / "saved.png");
  Ui viewer = viewer_of(sample("MillVale.lev"));
  focus("MillVale");
  Ui::input("key ctrl+o");
  focus("^Open");
  type_path("chosen.w3x");
  focus("Citadel");
  Ui::input("key h sleep 1 key ctrl+s");
  focus("^Save");
  type_path("saved");
  REQUIRE(Ui::eventually([] { return is_present(drive_c() / "saved.png"); }));
  CHECK(decode_png(read_file(drive_c() / "saved.png"), "saved.png").width() == 960);
  focus("Citadel");
  CHECK(viewer.quit() == 0);
}

TEST_CASE("a double click leaves no console behind") {
  const std::string program = command_prompt_word(windows_name(windows_build("overland.exe")));
  CHECK(wine(windows_build("overland_helper.exe"), {"click", program}).status == 0);
}

}  // namespace overland::testing
