#include "formats/store/layered_folder.h"
#include "formats/tes/openmw_config.h"
#include "formats/tes/organizer_files.h"
#include "formats/tes/plugin_list.h"
#include "formats/text/text.h"
#include "tests/support/testing.h"

namespace overland::testing {

using Names = std::vector<std::string>;

TEST_CASE("a plugin list keeps every name, and knows which have stars") {
  const tes::PluginList list =
      tes::parse_plugin_list("# Note.esp\r\n*Caf\xE9.ESP\r\n\r\nOff.esp\r\n * B.esl \r\n*Typo.es\r\n\x1A");
  CHECK(list.all == Names{"Café.ESP", "Off.esp", "B.esl", "Typo.es"});
  CHECK(list.starred == Names{"Café.ESP", "B.esl", "Typo.es"});
}

TEST_CASE("a mod list gives the enabled mods once, without headings or unmanaged ones") {
  CHECK(tes::parse_mod_list("# x\n+[B] One, v1.2\n-Off\n+off\n+Land_separator\n*DLC: Dawnguard\nPlain\n+plain\n") ==
        Names{"[B] One, v1.2", "Plain"});
}

TEST_CASE("Mod Organizer's ini is read with Qt's escapes, and without them where a person wrote it") {
  const auto game_path = [](const std::string& value) {
    return tes::parse_organizer_ini("[General]\ngamePath=" + value).game_path;
  };
  CHECK(game_path(R"(@ByteArray(D:\\Lists\\Stock Game (1.5)))") == R"(D:\Lists\Stock Game (1.5))");
  CHECK(game_path(R"x("@ByteArray(D:\\a, b\\Caf\xc3\xa9\x62)")x") == R"(D:\a, b\Caféb)");
  CHECK(game_path(R"(D:/\x418\x433\x440\x44b/x)") == "D:/Игры/x");
  CHECK(game_path(R"(D:\xbox\new)") == R"(D:\xbox\new)");
  CHECK(tes::parse_organizer_ini("").skipped_suffixes == Names{".mohidden"});
  CHECK(tes::parse_organizer_ini("[Settings]\nskip_directories=.git, old").skipped_folders == Names{".git", "old"});
}

TEST_CASE("in openmw.cfg only an ampersand escapes, and only a whole line is a comment") {
  const tes::OpenMwConfig config =
      tes::parse_openmw_config("# data=no\ndata = a #1\ndata=\"C:\\b && &\"c&\"\\\" # gone\ncontent=A&B.esp\n");
  CHECK(config.data == Names{"a #1", R"(C:\b & "c"\)"});
  CHECK(config.content == Names{"A&B.esp"});
}

TEST_CASE("names fold as on Windows") { CHECK(case_folded("ÀŁŽŸ×ΣЁЯ中A") == "àłžÿ×σёя中a"); }

TEST_CASE("in a layered folder the first layer wins at any depth and in any case, and no name leads outside") {
  const TempFolder temp;
  temp.write("top/Textures/A.dds", "top");
  temp.write("top/textures.esp/inside", "");
  temp.write("top/old/b.dds", "ignored");
  temp.write("bottom/TEXTURES/a.DDS", "bottom");
  temp.write(u8"bottom/TEXTURES/Ёлка/b.dds", "deep");
  temp.write("bottom/textures.esp", "file");
  const LayeredFolder folder({temp / "top", temp / "absent", temp / "bottom"}, {.names = {"old"}});
  const auto text_of = [&](const char* name) { return std::string(as_text(folder.read(name).value_or(Bytes()))); };
  CHECK(text_of("textures\\a.dds") == "top");
  CHECK(text_of("/textures//ёЛКА/B.dds") == "deep");
  CHECK(text_of("textures.esp") == "file");
  for (const char* name : {"old/b.dds", "textures", "", "../bottom/textures.esp"}) CHECK(!folder.find(name));
}

}  // namespace overland::testing
