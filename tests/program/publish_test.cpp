#include "engine/sources/own_files.h"
#include "engine/tools/json.h"
#include "formats/folder.h"
#include "formats/image/jpeg.h"
#include "formats/image/picture.h"
#include "formats/image/png.h"
#include "formats/input_file.h"
#include "tests/fixtures/daggerfall.h"
#include "tests/fixtures/tes.h"
#include "tests/fixtures/warcraft_objects.h"
#include "tests/fixtures/zip.h"
#include "tests/support/page_copy.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

struct Publisher {
  TempFolder temp;
  PackagedProgram program;
  std::filesystem::path site = temp / "site";

  [[nodiscard]] Outcome publish(std::vector<std::string> words) const {
    words.insert(words.begin(), {"publish", "-o", site, "--size=96x64", "--json"});
    return shell(program.command(words));
  }

  [[nodiscard]] std::string files() const {
    return shell("cd " + shell_word(site.string()) +
                 " && find . -mindepth 1 -printf '%P\n' | LC_ALL=C sort | xargs -d '\n'")
        .out;
  }
  [[nodiscard]] std::string index() const { return std::string(as_text(read_file(site / "index.html"))); }
  [[nodiscard]] Image preview() const { return decode_jpeg(read_file(site / "preview.jpg"), "preview"); }

  void check_refused(const std::vector<std::string>& words, const std::string& message) const {
    const std::string before = files();
    const Outcome outcome = publish(words);
    CHECK(outcome.status == 2);
    CHECK(has(outcome.err, message));
    CHECK(files() == before);
  }
};

fixtures::Files map_members(const std::string& name) {
  return {{"war3map.w3e", fixtures::w3e_file({.points = {9, 9, {.texture = 1}}})},
          {"war3map.w3i", fixtures::w3i_file(25, name, {})}};
}

}  // namespace

TEST_CASE("a site has the map, a preview and the title as text") {
  const Publisher it;
  const Bytes map = fixtures::mpq_file(map_members("</title><script>\"&"), true);
  const Outcome outcome = it.publish({it.temp.write("maps/a.w3x", map), "--time=9:30", "--camera=1,-900,900,0,-45",
                                      "--quality=fast", "--address=https://example.org/a"});
  REQUIRE(outcome.status == 0);
  CHECK(parse_json(outcome.out, "")["title"].to_text() == "</title><script>\"&");
  CHECK(it.files() == "index.html overland-site.json overland.wasm.gz preview.jpg world world/a.w3x\n");
  CHECK(read_file(it.site / "world/a.w3x") == map);
  CHECK(strongest_channel(it.preview()(60, 24)) == 'g');
  const std::string html = it.index();
  CHECK(has(html, "<title>&#60;/title&#62;&#60;script&#62;&#34;&#38;</title>"));
  CHECK(has(html, "https://example.org/a/preview.jpg"));
  CHECK((has(html, "--time=09:30") && has(html, "--camera=1.00,-900.00")));
  for (const char* unwanted : {"<script>", "--quality", "/tmp", "@SAMPLES@"}) CHECK(!has(html, unwanted));
}

TEST_CASE("a site replaces only the files of an earlier one") {
  const Publisher it;
  const auto unpacked = it.temp.write_all("Folder.w3x", map_members("First"));
  it.temp.write("Folder.w3x/.git/config", "private");
  it.temp.write("Folder.w3x/Art/a.blp", "an import");
  it.check_refused({unpacked / "war3map.w3e"}, "Name its folder");
  const std::string packed = it.temp.write("b.w3x", fixtures::mpq_file(map_members("Second"), true));
  const auto notes = it.temp.write("site/notes.txt", "mine");
  it.check_refused({packed}, "neither an empty folder nor a site");
  std::filesystem::rename(notes, it.site / ".notes");
  REQUIRE(it.publish({unpacked / ""}).status == 0);
  CHECK(has(it.files(),
            "world world/Folder.w3x world/Folder.w3x/Art world/Folder.w3x/Art/a.blp world/Folder.w3x/war3map.w3e "
            "world/Folder.w3x/war3map.w3i\n"));

  const auto in_the_way = it.temp.write("site/world/b.w3x", "mine too");
  it.check_refused({packed}, "b.w3x: is not Overland's");
  std::filesystem::rename(in_the_way, it.site / "CNAME");
  REQUIRE(it.publish({packed}).status == 0);
  CHECK(it.files() == ".notes CNAME index.html overland-site.json overland.wasm.gz preview.jpg world world/b.w3x\n");
  it.check_refused({it.site / "world/b.w3x"}, "is an input");

  it.temp.write("site/overland-site.json", R"({"version": 1, "files": ["../b.w3x"]})");
  it.check_refused({sample("MillVale.lev")}, "leads out of it");
  it.temp.write("site/overland-site.json", R"({"version": 2, "files": []})");
  it.check_refused({packed}, "from a later release");
  CHECK(is_present(packed));
}

TEST_CASE("a site holds nothing of a game's, and no master that was not named") {
  using namespace fixtures;
  const Publisher it;
  it.check_refused({it.temp.write_all("DAGGER", daggerfall_install())}, "is the game's own");
  const Bytes master = plugin_file(plugin_with_row({{0, 10}, {1, 10}}));
  const Bytes mod = plugin_file(plugin_with_row({{1, 30}}, {"Skyrim.esm"}));
  const auto data = it.temp.write_all("Data", {{"Skyrim.esm", master}, {"Mod.esp", mod}});
  it.check_refused({data / "Skyrim.esm", data / "Mod.esp"}, "Skyrim.esm: is the game's own");
  it.check_refused({data}, "Name the plugins");
  it.check_refused({it.temp.write("all.zip", zip_file({{"Skyrim.esm", master}, {"Mod.esp", mod}}))},
                   "holds Skyrim.esm");
  const Outcome outcome = it.publish({data / "Mod.esp"});
  CHECK(has(outcome.err, "the site is without Skyrim.esm"));
  CHECK(has(it.files(), "preview.jpg world world/Mod.esp\n"));

  // The preview too is drawn without the game's textures.
  const std::string map = it.temp.write("a.w3x", mpq_file(map_members("A"), true));
  const auto game = it.temp.write_all(
      "Warcraft", {{"TerrainArt/LordaeronSummer/Lords_Grass.tga", encode_tga(Image(256, 256, {0, 0, 255}))}});
  const std::string drawn = it.temp / "drawn.png";
  REQUIRE(overland({"render", map, "--top", "--size=96x64", "--game-data", game, "-o", drawn}).status == 0);
  CHECK(strongest_channel(decode_png(read_file(drawn), drawn)(48, 32)) == 'b');
  CHECK(has(it.publish({map, "--top", "--game-data", game}).err, "never holds the game's art"));
  CHECK(strongest_channel(it.preview()(48, 32)) == 'g');
  CHECK(!has(it.index(), "game-data"));
}

TEST_CASE("a folder of maps gives one, and names the others") {
  const Publisher it;
  const auto pool = it.temp.write_all("pool", {{"a.w3x", fixtures::mpq_file(map_members("A"), true)},
                                               {"b.w3x", fixtures::mpq_file(map_members("B"), true)}});
  const Value result = parse_json(it.publish({pool, "--world=b"}).out, "");
  CHECK(result["files"].to_text() == "[world/pool/b.w3x]");
  CHECK(result["left_out"].to_text() == "[a.w3x]");
}

TEST_CASE("plugins that are dropped together load after their masters") {
  using namespace fixtures;
  const TempFolder temp;
  const auto plugin = [&](const char* name, std::vector<std::string> masters) {
    return temp.write(name, plugin_file(plugin_with_row({{0, 1}}, std::move(masters))));
  };
  const std::vector dropped{plugin("A patch.esp", {"base.ESM", "Mod.esp"}), plugin("Base.esm", {}),
                            plugin("Mod.esp", {"Base.esm"}), plugin("Other.esp", {"Missing.esm"})};
  CHECK(in_working_order(dropped) == std::vector{dropped[1], dropped[2], dropped[0], dropped[3]});
  const std::vector tiles{temp.write("b.r16", "no plugin"), temp.write("a.r16", "no plugin")};
  CHECK(in_working_order(tiles) == tiles);
}

TEST_CASE("a heightmap takes its side files and its drape along") {
  const Publisher it;
  const std::filesystem::path heights = it.temp / "hills.r16";
  REQUIRE(overland({"export", sample("MillVale.lev"), "-o", heights}).status == 0);
  const std::vector<std::filesystem::path> both = list_folder(it.temp.path());
  REQUIRE(both.size() == 2);
  CHECK(without_side_files(both) == std::vector{heights});
  const TempFolder elsewhere;
  const std::string drape = elsewhere.write("private folder/photo.png", encode_png(Image(8, 8, {255, 0, 0})));
  const Outcome outcome = it.publish({heights, "--drape", drape, "--top"});
  INFO(outcome.err);
  CHECK(items(parse_json(outcome.out, "")["files"]).size() == 3);
  CHECK(has(it.index(), "\"--drape=world/photo.png\""));
  CHECK(strongest_channel(it.preview()(48, 32)) == 'r');
}

TEST_CASE("without the page's files, publish says how to get them") {
  const TempFolder temp;
  const Outcome outcome =
      shell(PackagedProgram(false).command({"publish", sample("MillVale.lev"), "-o", temp / "site"}));
  CHECK(outcome.status == 2);
  CHECK(has(outcome.err, "scripts/web"));
  CHECK(!is_present(temp / "site"));
}

}  // namespace overland::testing
