#include <fmt/core.h>

#include "engine/sources/installs.h"
#include "engine/terrain/queries.h"
#include "engine/tools/inspect/check.h"
#include "formats/text/text.h"
#include "tests/fixtures/pictures.h"
#include "tests/fixtures/tes.h"
#include "tests/fixtures/tes_archives.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

using namespace fixtures;
namespace fs = std::filesystem;
using Paths = std::vector<fs::path>;

Bytes master(int form_version = 44) {
  TesPlugin plugin = plugin_with_row({{0, 1}, {1, 1}});
  plugin.is_master = true;
  plugin.form_version = form_version;
  return plugin_file(plugin);
}
Bytes mod(std::vector<std::string> masters = {}, bool is_master = false) {
  return plugin_file({.masters = std::move(masters), .is_master = is_master});
}
Bytes morrowind(int steps = 1) {
  return morrowind_file({{.land = land_body({.height = [=](int, int) { return steps; }}, true)}},
                        {{0, "Dirt", "dirt.tga"}}, [](int, int) { return 1; });
}
Bytes picture(uint32_t colour) { return dds_file(Image(4, 4, rgb(colour))); }

std::string order_of(const Source& source) {
  std::vector<std::string> names;
  for (const OrderEntry& entry : source.world().load_order) names.push_back(entry.name);
  return joined(names, " ");
}
std::string order_of(const Paths& paths) { return order_of(*open_world(paths)); }
std::optional<double> height_of(const fs::path& path) { return height_at(*open(path), {100, 100}); }
/// Of the first ground picture, which is a real one if any was found.
Rgba first_picture(const fs::path& path) { return open(path)->art().pictures.at(0)(0, 0); }

void set_age(const fs::path& file, int days) {
  last_write_time(file, fs::file_time_type(std::chrono::duration_cast<std::chrono::hours>(
                            fs::file_time_type::clock::now().time_since_epoch())) -
                            std::chrono::days(days));
}

struct Instance {
  Instance() {
    temp.write("ModOrganizer.ini",
               "[General]\r\ngameName=Skyrim Special Edition\r\nselected_profile=@ByteArray(Main)\r\n"
               R"(gamePath=@ByteArray(Q:\\Lists\\Stock Game))");
    temp.write("Stock Game/Data/Skyrim.esm", master());
    temp.write("mods/Low/Hill.esp", plugin_file(plugin_with_row({{0, 2}}, {"Skyrim.esm"})));
    temp.write("mods/High/HILL.esp", plugin_file(plugin_with_row({{0, 3}}, {"Skyrim.esm"})));
    temp.write("mods/Off/Hill.esp", plugin_file(plugin_with_row({{0, 4}}, {"Skyrim.esm"})));
    temp.write("profiles/Main/modlist.txt", "-Off\r\n+Paint\r\n+high\r\n+Low\r\n");
    temp.write("profiles/Main/plugins.txt", "*Hill.esp\r\n");
    temp.write("mods/Paint/Textures/Landscape/Dirt02.dds", picture(0xFF0000));
    temp.write("mods/Low/textures/landscape/dirt02.dds", picture(0x00FF00));
  }
  TempFolder temp;
};

}  // namespace

TEST_CASE("a Mod Organizer instance") {
  const Instance instance;
  const TempFolder& temp = instance.temp;
  SUBCASE("opens by its folder, its ini, a profile or any list in that, with the higher mod winning") {
    for (const char* name :
         {".", "ModOrganizer.ini", "profiles/Main", "profiles/Main/plugins.txt", "profiles/Main/modlist.txt"}) {
      CHECK(height_of(temp / name) == 24);
      CHECK(open(temp / name)->world().warnings.empty());
    }
    CHECK(first_picture(temp.path()) == rgb(0xFF0000));
    temp.write("overwrite/hill.esp", plugin_file(plugin_with_row({{0, 5}}, {"Skyrim.esm"})));
    CHECK(height_of(temp.path()) == 40);
  }
  SUBCASE("lends its masters and textures to a plugin in one of its mods") {
    CHECK(order_of({temp / "mods/Off/Hill.esp"}) == "Skyrim.esm Hill.esp");
    CHECK(first_picture(temp / "mods/Off/Hill.esp") == rgb(0xFF0000));
  }
  SUBCASE("takes a plugin that is given too in the listed one's place") {
    const auto source = open_world(Paths{temp.path(), temp / "mods/Off/Hill.esp", temp.write("New.esp", mod())});
    CHECK(order_of(*source) == "Skyrim.esm Hill.esp New.esp");
    CHECK(height_at(*source, {100, 100}) == 32);
  }
  SUBCASE("finds folders that were moved by its settings") {
    create_directories(temp / "base");
    rename(temp / "mods", temp / "base/my mods");
    rename(temp / "profiles", temp / "base/profiles");
    temp.write(
        "ModOrganizer.ini",
        "[General]\ngamePath=Stock Game\n[Settings]\nbase_directory=Q:/gone/base\nmod_directory=%BASE_DIR%/my mods\n");
    CHECK(height_of(temp.path()) == 24);
    CHECK(height_of(temp / "base/profiles/Main") == 24);
  }
  SUBCASE("says in one warning all that is left out, and its check is incomplete") {
    std::string list = "*Hill.esp\n*Ghost.esp\n";
    for (int i = 0; i < 123; ++i) list += fmt::format("*Gone{}.esp\n", i);
    temp.write("profiles/Main/plugins.txt", list);
    temp.write("mods/Low/Ghost.esp.ghost", mod());
    remove_all(temp / "Stock Game");
    remove_all(temp / "mods/Paint");
    const auto source = open(temp.path());
    REQUIRE(source->world().warnings.size() == 1);
    for (const char* part :
         {"Ghost.esp (hidden as .ghost)", "and 116 more", "missing: Skyrim.esm", "1 enabled mod: Paint", "--game-data"})
      CHECK(has(source->world().warnings[0], part));
    const Coverage coverage = check_world(*source).coverage();
    CHECK((!coverage.is_complete() && coverage.missing.size() == 125 && coverage.unchecked_borders == 4));
  }
  SUBCASE("names its profiles if the selected one is gone") {
    rename(temp / "profiles/Main", temp / "profiles/Other");
    CHECK(has(error_of([&] { open(temp.path()); }), "has no profile \"Main\"; open one of these"));
  }
  SUBCASE("is listed for the File menu with each profile, like OpenMW") {
    const TempFolder home;
    temp.write("profiles/Test/modlist.txt", "");
    home.write("local/ModOrganizer/nxmhandler.ini",
               "[handlers]\n1\\executable=" + temp.write("ModOrganizer.exe", "").generic_string());
    home.write("local/ModOrganizer/Other/ModOrganizer.ini", "[General]\ngameName=Cyberpunk 2077");
    home.write("local/ModOrganizer/Other/profiles/Default/modlist.txt", "");
    home.write("My Games/OpenMW/openmw.cfg", "");
    const std::vector<Install> found = find_installs({}, {home / "local", home.path(), {}, {}, {}});
    REQUIRE(found.size() == 3);
    CHECK(
        (found[0].profile.ends_with(": Main") && found[1].profile.ends_with(": Test") && found[2].profile == "OpenMW"));
    CHECK(height_of(found[0].folder) == 24);
  }
}

TEST_CASE("each game decides in its own way what is active, and in what order") {
  const TempFolder temp;
  for (const char* name : {"A.esp", "B.esp", "Named.esm", "Club.esl"}) temp.write(fs::path("Data") / name, mod());
  for (const char* name : {"Flagged.esp", "Update.esm", "Dawnguard.esm"})
    temp.write(fs::path("Data") / name, mod({}, true));
  const auto order_for = [&](const char* list) { return order_of({temp.write("plugins.txt", list)}); };
  SUBCASE("Skyrim SE: by stars, after its own masters and Creation Club") {
    temp.write("Data/Skyrim.esm", master());
    temp.write("Skyrim.ccc", "OnSale.esl\nClub.esl\n");
    CHECK(order_for("*B.esp\nA.esp\n*Named.esm\n*Flagged.esp\n") ==
          "Skyrim.esm Update.esm Dawnguard.esm Club.esl Named.esm Flagged.esp B.esp");
    CHECK(order_for("A.esp\n") == "Skyrim.esm Update.esm Dawnguard.esm Club.esl");
    temp.write("Data/Fix.esm", mod({"B.esp", "A.esp"}));
    CHECK(order_for("*A.esp\n*Named.esm\n*B.esp\n*Fix.esm\n").ends_with("Named.esm A.esp B.esp Fix.esm"));
  }
  SUBCASE("Skyrim LE: every line, masters by their flag, and no expansion unasked") {
    temp.write("Data/Skyrim.esm", master(43));
    CHECK(order_for("B.esp\nNamed.esm\nFlagged.esp\n") == "Skyrim.esm Flagged.esp Update.esm B.esp Named.esm");
    temp.write("plugins.txt", "A.esp\nB.esp\n");
    CHECK(order_of({temp.write("loadorder.txt", "B.esp\nNamed.esm\nA.esp\n")}) == "Skyrim.esm Update.esm B.esp A.esp");
  }
  SUBCASE("New Vegas: by file time, ties by name downwards, and with whatever has a .nam") {
    temp.write("Data/FalloutNV.esm", master(15));
    temp.write("Data/Dawnguard.nam", "");
    for (const char* name : {"A.esp", "B.esp"}) set_age(temp / "Data" / name, 5);
    set_age(temp / "Data/Named.esm", 9);
    CHECK(order_for("A.esp\nB.esp\nNamed.esm\n") == "FalloutNV.esm Dawnguard.esm Named.esm B.esp A.esp");
    temp.write("profiles/P/modlist.txt", "");
    temp.write("profiles/P/loadorder.txt", "A.esp\nNamed.esm\nB.esp\n");
    CHECK(order_of({temp.write("profiles/P/plugins.txt", "B.esp\nA.esp\n"), temp.path()}) ==
          "FalloutNV.esm Dawnguard.esm A.esp B.esp");
  }
  SUBCASE("a plugin ahead of its master is a warning") {
    temp.write("Data/Skyrim.esm", master());
    temp.write("Data/Early.esp", mod({"A.esp"}));
    CHECK(has(open(temp.write("plugins.txt", "*Early.esp\n*A.esp\n"))->world().warnings.at(0),
              "Early.esp loads before its master A.esp"));
  }
}

TEST_CASE("a game's folder finds its list under Proton, by its store, and Fallout 4's test files replace it") {
  const TempFolder temp;
  const fs::path game = temp / "steamapps/common/Fallout 4";
  const fs::path user = "steamapps/compatdata/377160/pfx/drive_c/users/steamuser";
  temp.write(game / "Data/Fallout4.esm", master(131));
  for (const char* name : {"A.esp", "B.esp"}) temp.write(game / "Data" / name, mod());
  CHECK(has(open(game)->world().warnings.at(0), "2 plugins were left out: A.esp, B.esp"));
  CHECK(!check_world(*open(game)).coverage().is_complete());

  temp.write(user / "AppData/Local/Fallout4/Plugins.txt", "*A.esp\n");
  temp.write(user / "AppData/Local/Fallout4 EPIC/Plugins.txt", "*B.esp\n");
  temp.write(game / "Data/vortex.deployment.json", R"({"files": [{"relPath": "A.esp", "source": "Hills-12-1"}]})");
  CHECK(order_of({game / "Data"}) == "Fallout4.esm A.esp");
  CHECK(open(game)->world().load_order.at(1).origin == "Hills-12-1");
  CHECK(check_world(*open(game)).coverage().is_complete());

  temp.write(user / "Documents/My Games/Fallout4/Fallout4Custom.ini", "[General]\nsTestFile1=B.esp\n");
  CHECK(order_of({game}) == "Fallout4.esm B.esp");
  remove_all(temp / user / "Documents");
  temp.write(game / "EOSSDK-Win64-Shipping.dll", "");
  CHECK(order_of({game}) == "Fallout4.esm B.esp");
}

TEST_CASE("Morrowind's ini gives plugins by file time and archives, and OpenMW's files give them as written") {
  const TempFolder temp;
  temp.write("Data Files/Morrowind.esm", morrowind());
  set_age(temp.write("Data Files/New.esp", morrowind(2)), 1);
  set_age(temp.write("Data Files/Old.esp", morrowind(3)), 2);
  temp.write("Data Files/Morrowind.bsa", morrowind_bsa_file({{"textures\\dirt.dds", picture(0xFF0000)}}));
  temp.write("Data Files/Later.bsa", morrowind_bsa_file({{"textures\\dirt.dds", picture(0x0000FF)}}));
  const std::string files = "[Game Files]\nGameFile0=Morrowind.esm\nGameFile1=New.esp\nGameFile2=Old.esp\n";
  temp.write("Morrowind.ini", files);
  CHECK(order_of({temp.path()}) == "Morrowind.esm Old.esp New.esp");
  CHECK(first_picture(temp.path()) == rgb(0xFF0000));
  CHECK(first_picture(temp.write("Morrowind.ini", files + "[Archives]\nArchive 0=Later.bsa\n")) == rgb(0x0000FF));

  temp.write("mods/New.esp", morrowind(4));
  temp.write("mods/Last.esm", morrowind(5));
  const fs::path config = temp.write(
      "engine/openmw.cfg", "config=../user\ndata=\"../data files\"\ncontent=Old.esp\nfallback-archive=Later.bsa\n");
  const std::string user =
      "data=../mods\nreplace=content\ncontent=Morrowind.esm\ncontent=a.omwscripts\ncontent=New.esp\n";
  temp.write("user/openmw.cfg", user);
  CHECK(height_of(config) == 32);
  CHECK(first_picture(config) == rgb(0x0000FF));
  CHECK(open(config)->world().warnings.empty());
  temp.write("user/openmw.cfg", user + "content=Last.esm\n");
  CHECK(order_of({config}) == "Morrowind.esm New.esp Last.esm");
}

TEST_CASE("an inactive plugin's archive is not used") {
  const TempFolder temp;
  temp.write("Data/Skyrim.esm", master());
  temp.write("Data/Paint.esp", mod());
  temp.write("Data/Paint - Textures.bsa",
             bsa_file(105, {{R"(textures\landscape\dirt02.dds)", picture(0xFF0000)}}, true));
  CHECK(first_picture(temp.write("plugins.txt", "*Paint.esp")) == rgb(0xFF0000));
  CHECK(first_picture(temp.write("plugins.txt", "Paint.esp")) != rgb(0xFF0000));
}

TEST_CASE("more plugins win land than stay open, and one that is saved again meanwhile is not misread") {
  constexpr int kPlugins = 70;
  const TempFolder temp;
  Paths paths;
  for (int x = 0; x < kPlugins; ++x)
    paths.push_back(temp.write(fmt::format("{}.esp", x), plugin_file({{"0.esp"}, plugin_with_row({{x, x}}).worlds})));
  const auto source = open_world(paths);
  CHECK(check_world(*source).count("height_seam") == kPlugins - 1);
  temp.write(paths.back(), plugin_file(plugin_with_row({{0, 1}, {1, 2}})));
  CHECK(has(error_of([&] { check_world(*source); }), "69.esp: was saved again"));
}

}  // namespace overland::testing
