#include "formats/folder.h"
#include "formats/image/pfm.h"
#include "formats/image/png.h"
#include "formats/input_file.h"
#include "formats/output_file.h"
#include "formats/text/text.h"
#include "tests/support/testing.h"

namespace overland::testing {

TEST_CASE("the byte reader refuses to pass its end, naming the file") {
  const Bytes bytes{1, 2, 3, 4, 5};
  ByteReader reader(bytes, "a.bin");
  CHECK(reader.u32() == 0x04030201);
  CHECK(has(error_of([&] { reader.u16(); }), "a.bin: has 1 bytes where 2 are needed"));
  CHECK(has(error_of([&] { reader.skip(UINT64_MAX); }), "cut short"));
  CHECK(has(error_of([&] { reader.at(6).u8(); }), "points to byte 6 of 5"));
  CHECK(error_of([&] { reader.at(0).expect(4225, 2, "points"); }) ==
        "a.bin: ends after 2 of 4,225 points; the file is cut short");
}

TEST_CASE("text reads the same however it was saved") {
  using namespace std::string_view_literals;
  for (const std::string_view stored :
       {"é€\nb"sv, "\xEF\xBB\xBFé€\r\nb"sv, "\xE9\x80\rb"sv, "\xFF\xFE\xE9\0\xAC\x20\r\0\n\0b\0"sv,
        "\xFE\xFF\0\xE9\x20\xAC\0\n\0b"sv, "\xE9\0\xAC\x20\n\0b\0"sv}) {
    CHECK(decode_text_file(stored) == "é€\nb");
  }
}

TEST_CASE("names cannot carry escape codes to a terminal") {
  CHECK(printable("a\x1b[2J\xC2\x9B é") == "a\\x1b[2J\\x9b é");
}

TEST_CASE("stored paths are found in any case, but never outside their folder") {
  const TempFolder temp;
  const auto inside = temp.write("game/Textures/Rock.DDS", "x");
  temp.write("secret", "x");
  CHECK(find_in_folder(temp / "game", "TEXTURES\\rock.dds") == inside);
  CHECK(!find_in_folder(temp / "game", "..\\secret"));
  CHECK(!find_in_folder(temp / "game", "textures/../../secret"));
  CHECK(!find_in_folder(temp / "game", (temp / "secret").string()));
}

TEST_CASE("a file that shrinks while it is open gives an error") {
  const TempFolder temp;
  const auto path = temp.write("a.bin", Bytes(100));
  const InputFile file(path);
  resize_file(path, 10);
  CHECK(has(error_of([&] { static_cast<void>(file.read(50, 10)); }), "a.bin: became shorter"));
}

TEST_CASE("output appears whole or not at all") {
  const TempFolder temp;
  const auto path = temp.write("out", "old");
  OutputFile(path).write(as_bytes("abandoned"));
  CHECK(as_text(read_file(path)) == "old");
  CHECK(list_folder(temp.path()).size() == 1);
}

TEST_CASE("PNG keeps colours, and grey codes of 8 and 16 bits") {
  Image image(3, 2, rgb(0x102030));
  image(2, 1) = {1, 2, 3, 4};
  CHECK((decode_png(encode_png(image), "a.png") == image));
  for (const int bits : {8, 16}) {
    GreyPng grey{.codes = {2, 2, 7}, .bits = bits, .text = {{"key", "value"}}};
    grey.codes(1, 0) = static_cast<uint16_t>((1 << bits) - 2);
    const GreyPng again = decode_grey_png(encode_grey_png(grey), "a.png");
    CHECK((again.codes == grey.codes));
    CHECK(again.bits == bits);
    CHECK(again.text == grey.text);
  }
  CHECK(decode_grey_png(encode_png(Image(2, 2, rgb(0x646464))), "a.png").codes(0, 0) == 100);
  Bytes cut = encode_png(image);
  cut.resize(cut.size() - 20);
  CHECK(has(error_of([&] { decode_png(cut, "a.png"); }), "a.png: is a damaged PNG: the file is cut short"));
}

TEST_CASE("PFM stores the bottom row first") {
  Grid<float> values(1, 2, 1);
  values(0, 1) = 2;
  CHECK(encode_pfm(values) == fixtures::ByteWriter().text("Pf\n1 2\n-1.0\n").f32(2).f32(1).done());
}

}  // namespace overland::testing
