#pragma once

#include <string_view>

#include "engine/sources/daggerfall/land/landscape.h"
#include "engine/sources/open_options.h"

namespace overland::daggerfall {

enum ClimateId : uint8_t {
  kOcean = 223,
  kDesert,
  kDeepDesert,
  kMountain,
  kRainforest,
  kSwamp,
  kSubtropical,
  kMountainWoods,
  kWoodland,
  kHauntedWoodland,
};

/// The sets of ground tiles.
enum GroundSet : uint8_t { kDesertSet, kMountainSet, kTemperateSet, kSwampSet, kGroundSetCount };

constexpr int kNatureRecords = 32;  ///< record 0 is an editor's marker
/// The game keeps its trees in about these records, and town blocks ask for them by number.
constexpr bool is_tree_record(int record) { return (record >= 11 && record <= 18) || record == 25 || record == 30; }

struct ClimateKind {
  std::string_view name;
  GroundSet ground;
  int nature;  ///< its TEXTURE.nnn of plants in summer
};

/// Counted from `kOcean`. Unknown ids count as woodland, as in the game.
constexpr int climate_index(uint8_t id) {
  return (id >= kOcean && id <= kHauntedWoodland ? id : uint8_t{kWoodland}) - kOcean;
}

const ClimateKind& climate_of(uint8_t id);

/// The set whose materials a location is built of.
GroundSet building_style(const Landscape& landscape, const Location& location);

/// The number of the TEXTURE.nnn file with that set.
int ground_archive(GroundSet set, Season season);
/// In the rich style it has no winter in the rainforest, as in the game of 1996.
Season season_in(const Landscape& landscape, uint8_t climate, Season season);
int nature_archive(uint8_t climate, Season season);

/// Each map pixel's climate id as drawn: land climates reach two pixels out to sea, or beaches would be swamp.
Grid<uint8_t> drawn_climates(const Landscape& landscape);

}  // namespace overland::daggerfall
