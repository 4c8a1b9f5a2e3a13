#include "demos/overland/viewer/settings/preference_text.h"
#include "engine/tools/camera/flight.h"
#include "formats/fable/world_file.h"
#include "formats/image/heightmap_scale.h"
#include "formats/tes/openmw_config.h"
#include "formats/tes/organizer_files.h"
#include "formats/tes/plugin_list.h"
#include "formats/text/ini.h"
#include "formats/text/text.h"
#include "formats/warcraft/strings.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

/// `latin` is in Windows-1252.
std::vector<std::string> as_people_save(const std::string& latin) {
  const auto each_byte = [](const std::string& text, const auto& replace) {
    std::string result;
    for (const char c : text) result += replace(c);
    return result;
  };
  const auto line_ends = [&](const std::string& end) {
    return each_byte(latin, [&](char c) { return c == '\n' ? end : std::string{c}; });
  };
  const std::string little = each_byte(line_ends("\r\n"), [](char c) { return std::string{c, '\0'}; });
  return {latin,
          to_utf8(latin),
          "\xEF\xBB\xBF" + to_utf8(line_ends("\r\n")),
          line_ends("\r"),
          "\n\n" + line_ends(" \n\n"),
          little,
          "\xFF\xFE" + little,
          "\xFE\xFF" + each_byte(latin, [](char c) {
            return std::string{'\0', c};
          })};
}

}  // namespace

TEST_CASE("a list of plugins reads the same however it was saved") {
  for (const std::string& text : as_people_save("# list\n*Caf\xE9.ESP\noff.esp\n*b.esm\n"))
    CHECK(tes::parse_plugin_list(text).starred == std::vector<std::string>{"Café.ESP", "b.esm"});
}

TEST_CASE("the files of mod managers read the same however they were saved") {
  using Names = std::vector<std::string>;
  for (const std::string& text : as_people_save("# list\n+Caf\xE9\n-Off\n"))
    CHECK(tes::parse_mod_list(text) == Names{"Café"});
  for (const std::string& text : as_people_save("[general]\nSelected_Profile = Caf\xE9\n"))
    CHECK(tes::parse_organizer_ini(text).profile == "Café");
  for (const std::string& text : as_people_save("data=\"Caf\xE9\"\nData = b\n"))
    CHECK(tes::parse_openmw_config(text).data == Names{"Café", "b"});
  for (const std::string& text :
       as_people_save("[Game Files]\nGameFile10=\"b.esp\"\n;GameFile3=c.esp\ngamefile2 = Caf\xE9.esm\n"))
    CHECK(Ini(text).numbered("game files", "gamefile") == Names{"Café.esm", "b.esp"});
}

TEST_CASE("a Fable world reads the same however it was saved") {
  for (const std::string& text :
       as_people_save("NEWMAP 1;\nmapx 32;\nMapY -64;\nLevelName \"Caf\xE9.lev\";\nEndMap;\n")) {
    const fable::MapPlacement map = fable::parse_world_file(text, "f").maps.at(0);
    CHECK((fable::is_world_file(text) && map.path == "Café.lev" && map.x == 32 && map.y == -64));
  }
}

TEST_CASE("a map's strings read the same however they were saved") {
  for (const std::string& text : as_people_save("string 7\n// note\n{\nCaf\xE9\n}\n"))
    CHECK(warcraft::Strings(text).resolve("TRIGSTR_007") == "Café");
}

TEST_CASE("a line in Windows-1252 leaves the UTF-8 lines around it as they are") {
  CHECK(decode_text_file("Café\r\nna\xEFve\rЗамок") == "Café\nnaïve\nЗамок");
}

TEST_CASE("a flight reads the same however it was saved") {
  for (const std::string& text : as_people_save("X;Y;Z;Heading;Pitch\n1,5;2;3;4;5\n"))
    CHECK(parse_flight(text, "f") == std::vector<FlightFrame>{{{{1.5, 2, 3}, 4, 5}}});
}

TEST_CASE("settings read the same however they were saved") {
  for (const std::string& text : as_people_save("{\n\"Quality\": \"FULL\",\n\"recent\": [[\"Caf\xE9\"]]\n}\n")) {
    const auto [read, faults, is_later] = app::parse_preferences(text, "f");
    CHECK((read.quality == Quality::kFull && read.recent.at(0).at(0) == "Café" && faults.empty() && !is_later));
  }
}

TEST_CASE("a setting that makes no sense is named") {
  const auto error_in = [&](const char* text) { return joined(app::parse_preferences(text, "f").faults); };
  CHECK(error_in(R"({"quality": "best"})") == R"(f: quality: "best" is not one of fast|medium|full|ultra|auto)");
  CHECK(error_in(R"({"version": "1"})") == R"(f: version must be a whole number, not "1")");
}

TEST_CASE("a heightmap's scale reads the same however it was saved, and a decimal comma is named") {
  for (const std::string& text : as_people_save("overland-scale-version = 1\nSpacing = 2.5\n"))
    CHECK(HeightmapScale::from_text(text, "f").spacing == 2.5);
  CHECK(error_of([] { HeightmapScale::from_text("overland-scale-version = 1\nspacing = 2,5\n", "f"); }) ==
        "f: has \"2,5\" for spacing, which is not a number such as 2.5");
}

TEST_CASE("a stray byte spoils no other letter on its line") {
  CHECK(decode_text_file("Лес \xE9 地图\nCaf\xE9") == "Лес é 地图\nCafé");
}

}  // namespace overland::testing
