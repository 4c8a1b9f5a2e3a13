#include "engine/sources/daggerfall/land/climates.h"

#include <array>

namespace overland::daggerfall {
namespace {

constexpr std::array<ClimateKind, 10> kClimateTable{{
    {"ocean", kSwampSet, 504},
    {"desert", kDesertSet, 503},
    {"deep desert", kDesertSet, 503},
    {"mountain", kMountainSet, 510},
    {"rainforest", kSwampSet, 500},
    {"swamp", kSwampSet, 502},
    {"subtropical", kDesertSet, 501},
    {"mountain woods", kMountainSet, 506},
    {"woodland", kTemperateSet, 504},
    {"haunted woodland", kTemperateSet, 508},
}};

void spread_seaward(Grid<uint8_t>& climates) {
  const Grid<uint8_t> before = climates;
  for (int y = 1; y < before.height() - 1; ++y) {
    for (int x = 1; x < before.width() - 1; ++x) {
      if (before(x, y) == kOcean) continue;
      for (int dy = -1; dy <= 1; ++dy) {
        for (int dx = -1; dx <= 1; ++dx) {
          if (before(x + dx, y + dy) == kOcean) climates(x + dx, y + dy) = before(x, y);
        }
      }
    }
  }
}

}  // namespace

const ClimateKind& climate_of(uint8_t id) { return kClimateTable.at(climate_index(id)); }

GroundSet building_style(const Landscape& landscape, const Location& location) {
  if (landscape.climate.empty()) return kTemperateSet;
  const uint8_t climate = landscape.climate(location.pixel_x, location.pixel_y);
  return climate == kMountainWoods ? kTemperateSet : climate_of(climate).ground;
}

int ground_archive(GroundSet set, Season season) {
  constexpr std::array<int, kGroundSetCount> kSummerArchives{2, 102, 302, 402};
  if (season == Season::kWinter && set != kDesertSet) return kSummerArchives.at(set) + 1;
  return kSummerArchives.at(set) + (season == Season::kRain ? 2 : 0);
}

Season season_in(const Landscape& landscape, uint8_t climate, Season season) {
  return landscape.style.kind == LandStyle::kRich && climate == kRainforest && season == Season::kWinter
             ? Season::kSummer
             : season;
}

int nature_archive(uint8_t climate, Season season) {
  constexpr int kFirstWithWinter = 504;
  const int summer = climate_of(climate).nature;
  return summer + (season == Season::kWinter && summer >= kFirstWithWinter ? 1 : 0);
}

Grid<uint8_t> drawn_climates(const Landscape& landscape) {
  if (landscape.climate.empty()) return {landscape.width(), landscape.height(), kWoodland};
  Grid<uint8_t> climates = landscape.climate;
  spread_seaward(climates);
  spread_seaward(climates);
  return climates;
}

}  // namespace overland::daggerfall
