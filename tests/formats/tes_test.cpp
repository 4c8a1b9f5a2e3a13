#include "tests/fixtures/tes.h"

#include "formats/folder.h"
#include "formats/tes/bsa.h"
#include "formats/tes/land.h"
#include "formats/tes/plugin_list.h"
#include "tests/support/testing.h"

namespace overland::testing {
using namespace fixtures;

TEST_CASE("heights add up from the south-west, normals are signed, and a layer without opacities stays") {
  const TesLand stored{.height = [](int x, int y) { return 100 + 16 * x - 3 * y * y / 2; },
                       .layers = {{5, 3, [](int, int) { return 0; }},
                                  {6, 3, [](int x, int y) { return x == 17 && y == 18 ? 0.25 : 0; }}}};
  const tes::Land land = tes::decode_land(land_body(stored), "l", false);
  for (const auto& [x, y] : {std::pair(0, 0), {32, 0}, {0, 32}, {7, 19}})
    CHECK(land.heights(x, y) == static_cast<float>(8 * stored.height(x, y)));
  CHECK(land.normals(5, 0)[0] == -89);
  CHECK(land.colours.empty());
  REQUIRE(land.quadrants[3].layers.size() == 2);
  CHECK(land.quadrants[3].layers[1].opacities.at(0).position == 2 * 17 + 1);
}

TEST_CASE("members come out of archives of every version, compressed or not") {
  const TempFolder temp;
  const Files members{{"textures\\a\\one.dds", Bytes(5000, 1)}, {"textures\\b\\two.dds", {1, 2, 3}}};
  for (const int version : {103, 104, 105}) {
    for (const bool compressed : {false, true}) {
      const tes::BsaArchive archive(temp.write("a.bsa", bsa_file(version, members, compressed)));
      for (const auto& [name, bytes] : members) CHECK(archive.read(name) == bytes);
      CHECK(archive.read("Textures/A/ONE.dds"));
      CHECK(!archive.read("textures/a/two.dds"));
    }
  }
}

TEST_CASE("every member of the real archives extracts") {
  const std::filesystem::path folder = corpus("tes");
  if (folder.empty()) return;
  REQUIRE(!list_folder(folder / "extra").empty());
  for (const std::filesystem::path& path : list_folder(folder / "extra")) {
    const tes::BsaArchive archive(path);
    CHECK(!archive.names().empty());
    for (const std::string& name : archive.names()) CHECK(!archive.read(name).value().empty());
  }
}

TEST_CASE("in a plugin list with stars only the starred are active") {
  using Names = std::vector<std::string>;
  CHECK(tes::parse_plugin_list("# Note.esp\r\n*Caf\xE9.ESP\r\n\r\nOff.esp\r\n * B.esl \r\n").active ==
        Names{"Café.ESP", "B.esl"});
  CHECK(tes::parse_plugin_list("A.esm\nB.esp").active == Names{"A.esm", "B.esp"});
}

}  // namespace overland::testing
