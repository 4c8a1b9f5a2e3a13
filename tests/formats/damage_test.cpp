#include <cstdlib>

#include "formats/image/png.h"
#include "formats/input_error.h"
#include "tests/fuzz/targets.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

/// Cuts the file, flips bits, or overstates a field. Headers get half of the damage.
Bytes damaged(Bytes bytes, Random& random) {
  constexpr std::array<uint32_t, 7> kExtremes{0, 0xFFFFFFFF, 0x7FFFFFFF, 0x80000000, 0x7FC00000, 0x7F800000, 0xFFFF};
  const auto spot = [&] {
    return static_cast<size_t>(random.below(random.below(2) == 0 ? bytes.size() : std::min<size_t>(bytes.size(), 160)));
  };
  const int kind = random.below(4);
  if (kind == 0) bytes.resize(spot());
  for (int i = kind == 1 ? 1 + random.below(6) : 0; i > 0; --i)
    bytes[spot()] ^= static_cast<uint8_t>(1 << random.below(8));
  if (kind < 2) return bytes;
  const uint32_t value = kExtremes.at(random.below(kExtremes.size()));
  for (size_t at = spot(), i = 0; i < 4 && at + i < bytes.size(); ++i)
    bytes[at + i] = static_cast<uint8_t>(value >> 8 * i);
  return bytes;
}

}  // namespace

TEST_CASE("every decoder reads its seed, and reads or refuses damaged copies of it") {
  const int thinning = std::getenv("OVERLAND_SLOW_FILES") != nullptr ? 8 : 1;
  for (const fuzz::Target& target : fuzz::targets()) {
    CAPTURE(target.name);
    CHECK(error_of([&] { target.run(target.seed); }) ==
          "");  // NOLINT(readability-container-size-empty): shows the error
    // A file that is being saved, or whose export failed, is empty or nearly so.
    for (size_t size = 0; size <= std::min<size_t>(8, target.seed.size()); ++size)
      CHECK_NOTHROW(error_of([&] { target.run(ByteSpan(target.seed).first(size)); }));
    Random random(11);
    for (int i = 0; i < target.quick_rounds / thinning; ++i) {
      CAPTURE(i);
      const Bytes input = damaged(target.seed, random);
      CHECK_NOTHROW(error_of([&] { target.run(input); }));
    }
  }
}

TEST_CASE("a PNG text chunk that claims a gigabyte is refused unread") {
  constexpr size_t kFirstChunkAfterHeader = 33;
  Bytes png = encode_grey_png({.codes = {4, 4}, .bits = 16, .text = {{"key", "value"}}});
  png[kFirstChunkAfterHeader] = 0x40;
  CHECK(has(error_of([&] { decode_grey_png(png, "a.png"); }), "overstates its length"));
}

}  // namespace overland::testing
