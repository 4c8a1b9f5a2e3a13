#include "tests/fixtures/tes.h"

#include "formats/folder.h"
#include "formats/image/picture.h"
#include "formats/tes/archive.h"
#include "formats/tes/land.h"
#include "formats/tes/material.h"
#include "formats/tes/plugin.h"
#include "tests/fixtures/tes_archives.h"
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

TEST_CASE("members come out of archives of every kind and version, compressed or not") {
  const TempFolder temp;
  const Files members{{"textures\\a\\one.dds", Bytes(5000, 1)}, {"Textures\\b\\\xC9t\xE9.dds", {1, 2, 3}}};
  std::vector<Bytes> archives{morrowind_bsa_file(members), ba2_file(1, members), ba2_file(7, members),
                              ba2_file(8, members)};
  for (const int version : {103, 104, 105}) {
    for (const bool compressed : {false, true}) archives.push_back(bsa_file(version, members, compressed));
  }
  for (const Bytes& bytes : archives) {
    const std::unique_ptr<tes::Archive> archive = tes::open_archive(temp.write("a.bsa", bytes));
    CHECK(archive->read("Textures/A/ONE.dds") == Bytes(5000, 1));
    CHECK(archive->read("textures/b/éTÉ.dds") == Bytes{1, 2, 3});
    CHECK(!archive->read("textures/a/two.dds"));
  }
  CHECK(has(error_of([&] { tes::open_archive(temp.write("a.ba2", ba2_file(3, members))); }),
            "a.ba2: is a Starfield archive"));
}

TEST_CASE("a texture in a BA2 comes as a DDS, without the levels that are too large") {
  const TempFolder temp;
  const auto path =
      temp.write("a.ba2", ba2_textures_file({{"a.dds", {8, 4, 28, {Bytes(128, 10), Bytes(32, 20), Bytes(8, 30)}}}}));
  const Image whole = decode_picture(tes::open_archive(path)->read("a.dds").value(), "a");
  CHECK((whole.width() == 8 && whole.height() == 4 && whole(7, 3).g == 10));
  const Image small = decode_picture(tes::open_archive(path, 2)->read("a.dds").value(), "a");
  CHECK((small.width() == 4 && small.height() == 2 && small(3, 1).g == 20));
}

TEST_CASE("a material names its texture, in binary or in JSON") {
  CHECK(tes::diffuse_of_material(bgsm_file("Landscape/Dirt_d.dds"), "m") == "Landscape/Dirt_d.dds");
  CHECK(tes::diffuse_of_material(
            as_bytes("\xEF\xBB\xBF{\"sNormalTexture\": \"n\", \"sDiffuseTexture\": \"a\\\\b.dds\"}"), "m") ==
        "a\\b.dds");
  CHECK(error_of([] { tes::diffuse_of_material(as_bytes("BGEM"), "m"); }) == "m: is not a material");
}

REAL_FILES_CASE("every named member of the real archives extracts, and each texture decodes") {
  size_t members = 0;
  for (const std::filesystem::path& folder : {corpus("tes/extra"), corpus("load-orders/real")}) {
    for (const std::filesystem::path& path : list_folder(folder)) {
      CAPTURE(path);
      if (path.extension() == ".bgsm") CHECK_NOTHROW(tes::diffuse_of_material(read_file(path), "m"));
      if (path.extension() != ".bsa" && path.extension() != ".ba2") continue;
      if (path.stem() == "no_names_gnrl_v1") {
        CHECK(has(error_of([&] { tes::open_archive(path); }), "stores no file names"));
        continue;
      }
      const std::unique_ptr<tes::Archive> archive = tes::open_archive(path);
      CHECK(!archive->names().empty());
      for (const std::string& name : archive->names()) {
        const Bytes bytes = archive->read(name).value();
        CHECK(!bytes.empty());
        if (name.ends_with(".dds") && path.extension() == ".ba2") CHECK(!decode_picture(bytes, name).empty());
        ++members;
      }
    }
  }
  MESSAGE(members << " members");
  CHECK(members > 10);
}

TEST_CASE("a Starfield plugin is refused as not supported") {
  const TempFolder temp;
  for (const TesPlugin& plugin :
       {TesPlugin{.form_version = 555, .version = 0.96}, TesPlugin{.masters = {"Starfield.esm"}}})
    CHECK(has(error_of([&] { tes::index_plugin(InputFile(temp.write("a.esm", plugin_file(plugin)))); }),
              "a.esm: is a Starfield plugin, which is not supported"));
}

}  // namespace overland::testing
