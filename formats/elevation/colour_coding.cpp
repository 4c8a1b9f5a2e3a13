#include "formats/elevation/colour_coding.h"

#include <array>
#include <cstdlib>
#include <numeric>

namespace overland {
namespace {

/// Of the neighbours whose `upper` channel differs by one.
struct Carries {
  size_t against = 0;  ///< the lower channel goes the other way
  size_t along = 0;

  void note(int upper, int lower) {
    if (std::abs(upper) == 1) ++(upper * lower < 0 ? against : along);
  }
  /// On very steep ground the lower channel is random, and they are even. In a photograph all channels go together.
  [[nodiscard]] bool are_likely() const { return 5 * against >= 4 * along; }
};

class GsiSigns {
 public:
  /// Terrain-RGB's codes reach from the Dead Sea to Everest, and in Japan from its shores to Fuji.
  explicit GsiSigns(bool is_of_japan)
      : lowest_other_(is_of_japan ? 99'000 : 65'536), highest_other_(is_of_japan ? 138'000 : 188'600) {}

  void note(Rgba pixel) {
    constexpr int kVoid = 0x80'0000;
    constexpr int kHighest = 900'000;
    constexpr int kDeepest = 0x100'0000 - 1'100'000;
    const int code = pixel.r << 16 | pixel.g << 8 | pixel.b;
    has_other_ |= code > kHighest && code < kDeepest && code != kVoid;
    has_heights_ |= code != kVoid && code != 0;
    has_sign_ |= code != 0 && (code < lowest_other_ || code > highest_other_);
  }
  [[nodiscard]] bool are_plain() const { return has_sign_ && has_heights_ && !has_other_; }

 private:
  int lowest_other_;
  int highest_other_;
  bool has_sign_ = false;   ///< a colour that Terrain-RGB would not have
  bool has_other_ = false;  ///< one that is no height
  bool has_heights_ = false;
};

}  // namespace

ColourCoding detect_colour_coding(const Image& picture, bool is_of_japan) {
  constexpr int kDeepestTerrariumRed = 84;  // -11,264 m
  constexpr int kHighestTerrariumRed = 162;
  std::array<size_t, 256> reds{};
  GsiSigns gsi(is_of_japan);
  Carries from_green;
  Carries from_blue;
  for (int y = 0; y < picture.height(); y += 1 + picture.height() / 512) {
    for (int x = 0; x < picture.width(); ++x) {
      const Rgba here = picture(x, y);
      const Rgba before = picture.clamped(x - 1, y);
      if (here.a == 0 || before.a == 0) continue;
      ++reds.at(here.r);
      gsi.note(here);
      from_green.note(here.r - before.r, here.g - before.g);
      from_blue.note(here.g - before.g, here.b - before.b);
    }
  }
  const auto count = [&](int least, int most) {
    return std::accumulate(reds.begin() + least, reds.begin() + most + 1, size_t{0});
  };
  const size_t all = count(0, 255);
  if (all == 0 || is_grey(picture)) return ColourCoding::kLuminance;
  if (gsi.are_plain() && from_blue.are_likely()) return ColourCoding::kGsi;
  // In the other two, black is often left where there are no data.
  if (count(1, 2) > 0 && count(0, 2) == all && from_blue.are_likely()) return ColourCoding::kTerrainRgb;
  const size_t plausible = count(kDeepestTerrariumRed, kHighestTerrariumRed);
  const bool is_terrarium = plausible > 0 && 100 * (plausible + reds[0]) >= 99 * all && from_green.are_likely();
  return is_terrarium ? ColourCoding::kTerrarium : ColourCoding::kLuminance;
}

bool is_grey(const Image& picture) {
  return std::all_of(picture.values().begin(), picture.values().end(),
                     [](Rgba pixel) { return pixel.a == 0 || (pixel.r == pixel.g && pixel.g == pixel.b); });
}

}  // namespace overland
