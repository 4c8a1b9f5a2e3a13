#include "tests/fixtures/daggerfall_models.h"

#include "formats/daggerfall/blocks.h"
#include "formats/daggerfall/packed.h"
#include "formats/store/compression.h"
#include "tests/support/testing.h"

namespace overland::testing {
using namespace daggerfall;
using namespace fixtures;
namespace {

using Texels = std::vector<std::array<float, 2>>;

Texels texels_of(const DfFace& face, uint32_t id) {
  const std::vector<Face> faces = decode_model(model_record("v2.7", {face}), id, "m");
  Texels texels;
  for (const FaceCorner& corner : faces.at(0).corners) texels.push_back(corner.texel);
  return texels;
}

}  // namespace

TEST_CASE("all three versions of a model give the same faces, with up and north the right way") {
  for (const char* version : {"v2.5", "v2.6", "v2.7"}) {
    const std::vector<Face> faces = decode_model(model_record(version, house_faces({200, 50, 80}, 112, 3)), 120, "m");
    REQUIRE(faces.size() == 5);
    CHECK(faces[1].picture == PictureId{112, 3});
    CHECK(faces[0].corners.at(1).position == Point{100, -40, 50});
    CHECK(faces[4].corners.at(0).position == Point{-100, 40, 0});
  }
}

TEST_CASE("texture coordinates are steps, and later corners follow from the first three") {
  const DfFace wall{12,
                    0,
                    {{0, 129, 0}, {64, 129, 0}, {64, 0, 0}, {0, 0, 0}, {-64, 0, 0}, {-64, 129, 0}},
                    {{1024, 0}, {-1024, 0}, {0, 2048}}};
  CHECK(texels_of(wall, 120) == Texels{{64, 0}, {0, 0}, {0, 128}, {64, 128}, {128, 128}, {128, 0}});
  const DfFace in_line{12, 0, {{0, 0, 0}, {16, 0, 0}, {32, 0, 0}, {32, 8, 0}}, {{0, 0}, {256, 0}, {256, 0}}};
  CHECK(texels_of(in_line, 120).at(3) == std::array<float, 2>{32, 0});
}

TEST_CASE("wild coordinates are folded only below model 905") {
  const DfFace face{12, 0, {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}}, {{16'400, 15'000}, {-7168, 0}, {14'335, 0}}};
  CHECK(texels_of(face, 904) == Texels{{1, -86.5F}, {65, -86.5F}, {65 + 14'335 / 16.0F, -86.5F}});
  CHECK(texels_of(face, 905).at(0) == std::array<float, 2>{1025, 937.5F});
}

TEST_CASE("an odd model is refused with its cause") {
  const auto fault = [](const Bytes& record) { return error_of([&] { decode_model(record, 1, "m"); }); };
  const Bytes sound = model_record("v2.7", house_faces({8, 8, 8}, 0, 0));
  CHECK(has(fault(model_record("v4.0", house_faces({8, 8, 8}, 0, 0))), "m: has version \"v4.0\""));
  CHECK(has(fault(model_record("v2.7", {})), "no faces"));
  CHECK(has(fault(model_record("v2.7", house_faces({8, 50'000, 8}, 0, 0))), "far outside"));
  CHECK(has(fault(ByteWriter().bytes(sound).patch_u32(4, 3).done()), "a point that is not there"));
}

TEST_CASE("a block's models and flats are placed by its buildings' frames, past interiors and padding") {
  const Bytes block = with_things(rmb_record([](int, int) { return 2; }),
                                  {{1000, 96, 512, {{223, 100, -10, 20, 1792}, {41'902}}}, {8, 8, 0, {{224}}}},
                                  {{750, 64, -14, -96, -32'584}}, {{199 << 7}, {210 << 7 | 29, 3373, -4, -2358}});
  const Bytes file = daggerfall_bsa({{"MAGEAA00.RMB", block}, {"MAGEAA01.RMB", {block.begin(), block.end() - 9}}});
  const BlockArchive archive(file, "b");
  const Block read = archive.find("MAGEAA00.RMB").value();
  REQUIRE(read.models.size() == 4);
  CHECK((read.models[0].id == 223 && read.models[0].angle == 256 && read.models[0].is_house));
  CHECK(read.models[0].position == Point{980, 4100, 10});
  CHECK((read.models[1].id == 41'902 && !read.models[1].is_house));
  CHECK(read.models[3].position == Point{64, 4000, 10});
  CHECK(read.models[3].angle == 184);
  REQUIRE(read.flats.size() == 1);
  CHECK(read.flats[0].foot == Point{3373, 1738, -2});

  const Block cut = archive.find("MAGEAA01.RMB").value();
  CHECK((cut.models.empty() && cut.tiles(0, 0).record() == 2));
  CHECK(has(cut.fault, "b: MAGEAA01.RMB: "));
}

TEST_CASE("PACKED.DAT gives back a member of several chunks") {
  CHECK(as_text(explode_pkware(Bytes{0x00, 0x04, 0x82, 0x24, 0x25, 0x8F, 0x80, 0x7F}, 13, "p")) == "AIAIAIAIAIAIA");
  Bytes large(600'000);
  for (size_t i = 0; i < large.size(); ++i) large[i] = static_cast<uint8_t>(i / 7 % 13);
  Bytes file = packed_dat({{"DAGGER.SND", Bytes(900, 1)}, {"ARCH3D.BSA", large}});
  CHECK(unpack_member(file, "ARCH3D.BSA", "p") == large);
  CHECK(error_of([&] { unpack_member(file, "MAPS.BSA", "p"); }) == "p: does not hold MAPS.BSA");
  file[8 + 36 + 1] = 99;
  CHECK(error_of([&] { unpack_member(file, "DAGGER.SND", "p"); }) == "p: its packed data is damaged");
}

}  // namespace overland::testing
