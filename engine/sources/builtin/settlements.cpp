#include "engine/sources/builtin/settlements.h"

#include <unordered_set>

#include "engine/kit/noise.h"
#include "engine/sources/builtin/town_blocks.h"

// Positions here are in map pixels, with y counted from the north.
namespace overland::builtin {
namespace {

using namespace daggerfall;

constexpr int kParishPixels = 8;  ///< each square of this side has at most one settlement
constexpr int kRegionPixels = 125;
constexpr glm::ivec2 kCapital(373, 210);

class Namer {
 public:
  /// A name that has not been given yet.
  std::string next() {
    constexpr std::array kHeads{"Ald", "Ash",   "Bar", "Bel",  "Bram", "Cal",  "Cor",   "Dun", "Eld",  "Ever",
                                "Fal", "Fen",   "Gal", "Glen", "Hal",  "Har",  "Ister", "Kel", "Lang", "Lin",
                                "Mar", "Mor",   "Nor", "Oak",  "Pen",  "Quar", "Red",   "Ros", "Sal",  "Stan",
                                "Tar", "Thorn", "Ul",  "Ver",  "Wen",  "Wil",  "Yar"};
    constexpr std::array kLinks{"", "", "", "en", "ing", "er", "i", "ows", "a"};
    constexpr std::array kTails{"bridge", "brook", "bury",  "by",     "combe", "dale", "field", "ford",
                                "gate",   "ham",   "haven", "holt",   "hurst", "ley",  "mere",  "minster",
                                "moor",   "stead", "stow",  "thorpe", "ton",   "wick", "worth"};
    while (true) {
      ++draws_;
      const auto pick = [&](const auto& parts, int which) { return parts.at(hash(draws_, which, 7) % parts.size()); };
      std::string name = std::string(pick(kHeads, 0)) + pick(kLinks, 1) + pick(kTails, 2);
      if (given_.insert(name).second) return name;
    }
  }

 private:
  int draws_ = 0;
  std::unordered_set<std::string> given_;
};

void draw_regions(Landscape& landscape, Namer& namer) {
  constexpr std::array kStyles{" Vale", " March", "shire", " Reach"};
  const glm::ivec2 count(landscape.width() / kRegionPixels, landscape.height() / kRegionPixels);
  for (int i = 0; i < count.x * count.y; ++i)
    landscape.region_names.push_back(namer.next() + kStyles.at(i % kStyles.size()));
  landscape.region = {landscape.width(), landscape.height()};
  std::vector<float> east(landscape.width());
  std::vector<float> south(landscape.width());
  for (int y = 0; y < landscape.height(); ++y) {
    std::fill(east.begin(), east.end(), 0.0F);
    std::fill(south.begin(), south.end(), 0.0F);
    NoiseField(0.014, 71).add_row(0, 1, y, kRegionPixels, east);
    NoiseField(0.014, 72).add_row(0, 1, y, kRegionPixels, south);
    for (int x = 0; x < landscape.width(); ++x) {
      const glm::ivec2 cell =
          glm::clamp((glm::ivec2(x, y) + glm::ivec2(east[x], south[x])) / kRegionPixels, glm::ivec2(0), count - 1);
      landscape.region(x, y) = static_cast<uint8_t>(cell.y * count.x + cell.x);
    }
  }
}

/// The lowest and highest elevation at a map pixel's corners.
glm::ivec2 corner_range(const Landscape& landscape, glm::ivec2 pixel) {
  const Grid<uint8_t>& elevation = landscape.woods.elevation;
  const auto [lowest, highest] =
      std::minmax({elevation.clamped(pixel.x, pixel.y), elevation.clamped(pixel.x - 1, pixel.y),
                   elevation.clamped(pixel.x, pixel.y - 1), elevation.clamped(pixel.x - 1, pixel.y - 1)});
  return {lowest, highest};
}

bool is_gentle_land(const Landscape& landscape, glm::ivec2 pixel, int most_rise) {
  constexpr int kAboveBeach = 4;
  constexpr int kBelowCrags = 70;
  const glm::ivec2 range = corner_range(landscape, pixel);
  return range.x >= kAboveBeach && range.y <= kBelowCrags && range.y - range.x <= most_rise;
}

/// The block `from_centre` blocks east and north of a town's middle one.
std::string choose_block(const Location& town, glm::ivec2 from_centre, uint32_t variation) {
  const int ring = std::max(std::abs(from_centre.x), std::abs(from_centre.y));
  const bool on_main_street = from_centre.x == 0 || from_centre.y == 0;
  if (town.type == LocationType::kCity) return city_block_name(hash(town.pixel_x, town.pixel_y, 74), from_centre);
  const bool is_hamlet = town.type == LocationType::kHamlet;
  if (ring == 0) return block_name(is_hamlet ? BlockKind::kMarket : BlockKind::kCottages, variation);
  if (is_hamlet && ring == 1) return block_name(on_main_street ? BlockKind::kHouses : BlockKind::kCottages, variation);
  return block_name(
      (on_main_street ? variation % 3 != 0 : variation % 4 == 0) ? BlockKind::kCottages : BlockKind::kFields,
      variation);
}

Location found_town(const Landscape& landscape, glm::ivec2 pixel, LocationType type, std::string name) {
  Location town;
  town.name = std::move(name);
  town.region = landscape.region(pixel.x, pixel.y);
  town.type = type;
  town.pixel_x = pixel.x;
  town.pixel_y = pixel.y;
  town.width = town.height = type == LocationType::kCity ? kCityBlocks : type == LocationType::kHamlet ? 5 : 3;
  for (int i = 0; i < town.width * town.height; ++i) {
    town.blocks.push_back(
        choose_block(town, glm::ivec2(i % town.width, i / town.width) - town.width / 2, hash(pixel.x, pixel.y, i)));
  }
  return town;
}

}  // namespace

void settle(Landscape& landscape) {
  constexpr int kMostRiseInTown = 3;
  Namer namer;
  draw_regions(landscape, namer);
  landscape.blocks = generate_blocks();
  for (int y = 0; y < landscape.height() / kParishPixels; ++y) {
    for (int x = 0; x < landscape.width() / kParishPixels; ++x) {
      const uint32_t bits = hash(x, y, 73);
      const bool is_capital = kCapital / kParishPixels == glm::ivec2(x, y);
      const glm::ivec2 pixel =
          is_capital ? kCapital : glm::ivec2(x, y) * kParishPixels + 1 + glm::ivec2(bits % 6, (bits >> 8) % 6);
      if (!is_capital && !is_gentle_land(landscape, pixel, kMostRiseInTown)) continue;
      const uint32_t rank = is_capital ? 0 : (bits >> 16) % 20;
      const LocationType type = rank == 0  ? LocationType::kCity
                                : rank < 6 ? LocationType::kHamlet
                                           : LocationType::kVillage;
      landscape.locations.push_back(found_town(landscape, pixel, type, is_capital ? "Amberhold" : namer.next()));
    }
  }
}

}  // namespace overland::builtin
