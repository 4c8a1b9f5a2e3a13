#include "tests/fixtures/pictures.h"

#include <glad/gl.h>

#include "engine/render/gl/gl_objects.h"
#include "formats/folder.h"
#include "formats/image/picture.h"
#include "formats/image/png.h"
#include "formats/input_file.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

/// In any channel. Colours under transparent pixels do not count.
int largest_difference(const Image& a, const Image& b) {
  REQUIRE(a.width() == b.width());
  REQUIRE(a.height() == b.height());
  int largest = 0;
  for (size_t i = 0; i < a.values().size(); ++i) {
    const Rgba p = a.values()[i];
    const Rgba q = b.values()[i];
    largest = std::max({largest, std::abs(p.a - q.a),
                        p.a == 0 ? 0 : std::max({std::abs(p.r - q.r), std::abs(p.g - q.g), std::abs(p.b - q.b)})});
  }
  return largest;
}

}  // namespace

TEST_CASE("every kind of picture keeps its colours, its alpha and its top row") {
  Image image(16, 16, rgb(0xC86432));
  std::fill_n(image.values().begin(), 128, Rgba{10, 20, 240, 0x88});
  using namespace fixtures;
  for (const Bytes& file : {tga_file(image), dds_file(image), encode_png(image), paletted_blp_file(image, 8),
                            paletted_blp_file(image, 4), jpeg_blp_file(image, 8)}) {
    CHECK(largest_difference(decode_picture(file, "p"), image) <= 1);
    CHECK(has(error_of([&] { decode_picture(ByteSpan(file).first(file.size() / 3), "p.img"); }), "p.img: "));
  }
  CHECK(decode_picture(paletted_blp_file(image, 1), "p")(0, 0).a == 255);
  CHECK(decode_picture(jpeg_blp_file(image, 0), "p")(0, 0).a == 255);
}

TEST_CASE("random compressed blocks decode as the OpenGL driver decodes them") {
  struct Coding {
    const char* code;
    int dxgi;
    GLenum gl;
    int block_bytes;
    int tolerance;
  };
  use_opengl();
  Random random(1);
  for (const Coding& coding : {Coding{"DXT1", 0, 0x83F1, 8, 1},
                               {"DXT3", 0, 0x83F2, 16, 1},
                               {"DXT5", 0, 0x83F3, 16, 2},
                               {"DX10", 98, 0x8E8C, 16, 0}}) {
    CAPTURE(coding.gl);
    Bytes blocks(size_t{64} * 64 * coding.block_bytes);
    for (uint8_t& byte : blocks) byte = static_cast<uint8_t>(random.below(256));
    // BC7's mode is its lowest set bit, so chance alone would hardly reach the last ones.
    for (size_t i = 0; i < blocks.size() && coding.dxgi != 0; i += 16)
      blocks[i] = static_cast<uint8_t>((blocks[i] | 1) << (i / 16 % 8));
    const gl::Texture texture;
    glBindTexture(GL_TEXTURE_2D, texture.id());
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, coding.gl, 256, 256, 0, static_cast<GLsizei>(blocks.size()),
                           blocks.data());
    Image expected(256, 256);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, expected.values().data());
    CHECK(largest_difference(decode_dds(fixtures::dds_file(256, 256, coding.code, blocks, 1, coding.dxgi), "d"),
                             expected) <= coding.tolerance);
  }
}

TEST_CASE("a DDS gives its smallest level that is large enough") {
  const Bytes levels = fixtures::ByteWriter().zeros(32).u16(0xF800).zeros(6 + 16).done();
  CHECK((decode_dds(fixtures::dds_file(8, 8, "DXT1", levels, 4), "d", 3) == Image(4, 4, rgb(0xFF0000))));
}

REAL_FILES_CASE("real BLP and DDS pictures decode like the peer's") {
  const std::filesystem::path folder = corpus("warcraft");
  int compared = 0;
  for (const std::filesystem::path& path : list_folder(folder / "textures")) {
    if (has_extension(path, ".png")) continue;
    CAPTURE(path);
    const Image expected = decode_png(read_file(std::filesystem::path(path).replace_extension(".peer.png")), "peer");
    // Decoders may mix a block's two colours in eighths instead of thirds, which is up to 11 off.
    CHECK(largest_difference(decode_picture(read_file(path), path.string()), expected) <=
          (has_extension(path, ".dds") ? 11 : 4));
    ++compared;
  }
  CHECK(compared > 0);
}

}  // namespace overland::testing
