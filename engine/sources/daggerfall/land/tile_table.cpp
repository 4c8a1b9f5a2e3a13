#include "engine/sources/daggerfall/land/tile_table.h"

#include <string_view>

namespace overland::daggerfall {
namespace {

constexpr std::string_view kGroundLetters = "WDGSRF";

/// Per record: its NW, NE, SW and SE corners, and then any ground in its middle.
constexpr std::array<std::string_view, kGroundRecords> kPlans{
    "WWWW",  "DDDD",  "GGGG",  "SSSS", "WWWWD", "DWWW",  "DWDW",  "DDDW",  "DDDDW", "DDDDG", "GDDD", "GDGD",
    "GGGD",  "GGGGD", "GGGGS", "SGGG", "SGSG",  "SSSG",  "SSSSG", "WWWWG", "GWWW",  "GWGW",  "GGGW", "GGGGW",
    "DDDDS", "SDDD",  "SDSD",  "SSSD", "SSSSD", "WWWWS", "SWWW",  "SWSW",  "SSSW",  "SSSSW", "DWGW", "GWSW",
    "DWSW",  "DGDW",  "DSDW",  "DSDG", "GDGW",  "GSGW",  "GSGD",  "SDSW",  "SGSW",  "SGSD",  "RRRR", "DDDDR",
    "DWWD",  "GWWG",  "SWWS",  "GDDG", "SDDS",  "SGGS",  "FFFF",  "GGGGR"};

/// By the corners' sum / 4, then by their lowest bits.
constexpr std::array<std::array<uint8_t, 16>, 4> kUnityTiles{{
    {0, 69, 133, 70, 5, 6, 48, 71, 197, 112, 134, 135, 198, 7, 199, 1},
    {2, 204, 12, 203, 140, 139, 115, 202, 76, 51, 11, 10, 75, 138, 74, 1},
    {2, 79, 143, 80, 15, 16, 53, 81, 207, 117, 144, 145, 208, 17, 209, 3},
    {3, 209, 17, 208, 145, 144, 117, 207, 81, 53, 16, 15, 80, 143, 79, 3},
}};

int misfit(const Corners& wanted, const Corners& shown) {
  constexpr int kWrongShore = 8;
  int cost = 0;
  for (size_t i = 0; i < wanted.size(); ++i) {
    if (wanted[i] != shown[i])
      cost += wanted[i] == kWater || shown[i] == kWater ? kWrongShore : 2 + std::abs(wanted[i] - shown[i]);
  }
  return cost;
}

TileByte choose_tile(const Corners& corners) {
  const auto [sw, se, nw, ne] = corners;
  TileByte best{kUnityTiles.at((sw + se + nw + ne) / 4).at((sw & 1) | (se & 1) << 1 | (nw & 1) << 2 | (ne & 1) << 3)};
  int best_misfit = misfit(corners, corners_of(best));
  for (int bits = 0; bits < 256 && best_misfit > 0; ++bits) {
    const TileByte tile{static_cast<uint8_t>(bits)};
    if (tile.is_wild() || plan_of(tile.record()).middle != kGroundCount) continue;
    if (const int cost = misfit(corners, corners_of(tile)); cost < best_misfit) {
      best = tile;
      best_misfit = cost;
    }
  }
  return best;
}

}  // namespace

TilePlan plan_of(int record) {
  const std::string_view letters = kPlans.at(record);
  const auto ground = [&](size_t i) { return static_cast<Ground>(kGroundLetters.find(letters[i])); };
  return {{ground(2), ground(3), ground(0), ground(1)}, letters.size() > 4 ? ground(4) : kGroundCount};
}

Corners corners_of(TileByte tile) {
  Corners corners = plan_of(tile.record()).corners;
  for (int turn = 0; turn < tile.turns(); ++turn) corners = {corners[2], corners[0], corners[3], corners[1]};
  return corners;
}

TileByte wild_tile(const Corners& corners) {
  static const std::array<TileByte, 256> table = [] {
    std::array<TileByte, 256> tiles;
    for (size_t i = 0; i < tiles.size(); ++i) {
      const auto ground = [&](int corner) { return static_cast<Ground>(i >> (2 * corner) & 3); };
      tiles[i] = choose_tile({ground(0), ground(1), ground(2), ground(3)});
    }
    return tiles;
  }();
  return table[corners[0] | corners[1] << 2 | corners[2] << 4 | corners[3] << 6];
}

}  // namespace overland::daggerfall
