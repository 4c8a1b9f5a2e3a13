#include "tests/fixtures/zip.h"

#include "engine/terrain/queries.h"
#include "formats/folder.h"
#include "formats/image/png.h"
#include "formats/input_file.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

Bytes level_tile(uint8_t byte) { return Bytes(size_t{2} * 65 * 65, byte); }

TEST_CASE("a zip with one map opens as that map, past its preview and notes") {
  const TempFolder temp;
  const std::filesystem::path zip =
      temp.write("download.zip", fixtures::zip_file({{"Lake 湖/lake.w3x", read_file(sample("citadel-lake.w3x"))},
                                                     {"preview.png", encode_png(Image(8, 8))},
                                                     {"readme.txt", {'h', 'i'}}}));
  const std::unique_ptr<Source> zipped = open(zip);
  const std::unique_ptr<Source> plain = open(sample("citadel-lake.w3x"));
  CHECK(zipped->world().name == plain->world().name);
  CHECK(height_at(*zipped, {700, -900}) == height_at(*plain, {700, -900}));
  CHECK(zipped->objects()->count() == plain->objects()->count());
  CHECK((zipped->world().files == std::vector{zip}));
}

TEST_CASE("the unpacked copy of a zip goes with its source") {
  const TempFolder temp;
  std::unique_ptr<Source> source =
      open(temp.write("a.zip", fixtures::zip_file({{"vale.lev", read_file(sample("MillVale.lev"))}})));
  std::filesystem::path copy;
  for (const Field& field : source->cell_at({20, 20})) {
    if (field.origin) copy = paths_from_texts({field.origin->file})[0];
  }
  REQUIRE(is_present(copy));
  source.reset();
  CHECK(!is_present(copy.parent_path().parent_path()));
}

TEST_CASE("a zip of tiles is one heightmap") {
  const TempFolder temp;
  const auto source = open(
      temp.write("a.zip", fixtures::zip_file({{"t/a_x0_y0.r16", level_tile(1)}, {"t/a_x1_y0.r16", level_tile(1)}})));
  CHECK(source->world().layout.cells.x >= 128);
}

TEST_CASE("a zip that cannot be opened is named, with the cause") {
  const TempFolder temp;
  const auto error_for = [&](const Bytes& bytes) { return error_of([&] { open(temp.write("a.zip", bytes)); }); };
  const Bytes map = read_file(sample("MillVale.lev"));
  CHECK(has(error_for(fixtures::zip_file({{"a.lev", map}, {"b.lev", map}})), "several"));
  CHECK(error_for(fixtures::zip_file({{"a.txt", {'a'}}})) ==
        (temp / "a.zip").string() + ": is a zip that holds no terrain");
  for (const char* name : {"../a.r16", "a\\..\\..\\a.r16", "/a.r16", "C:a.r16"})
    CHECK(has(error_for(fixtures::zip_file({{name, level_tile(1)}})), "outside"));
  Bytes zip = fixtures::zip_file({{"a.w3x", map}});
  CHECK(has(error_for({zip.begin(), zip.end() - 30}), "cut short"));
  zip[zip.size() / 2] ^= 1;
  CHECK(has(error_for(zip), "a.zip: has a damaged a.w3x"));
}

}  // namespace
}  // namespace overland::testing
