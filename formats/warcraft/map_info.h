#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/byte_reader.h"
#include "formats/image/image.h"
#include "formats/warcraft/placements.h"

namespace overland::warcraft {

struct Player {
  int number = 0;  ///< from 0
  std::string name;
  float start_x = 0;
  float start_y = 0;
};

/// What war3map.w3i says that concerns the terrain and its review. Texts are as stored; see `Strings`.
struct MapInfo {
  std::string name;
  std::string author;
  int editor_build = 0;  ///< 0 if it is not known
  bool doodads_have_skins = false;
  std::optional<Rgba> water_tint;
  std::vector<Player> players;
  std::string description;
  std::string suggested_players;
  bool is_melee = false;
  std::map<int, DropSets> drop_tables;
};

/// Fills `info` as far as it gets, so the name survives a file that breaks, or changes, further on.
void decode_map_info(ByteSpan bytes, std::string_view file, MapInfo& info);

struct Chapter {
  std::string title;
  std::string member;  ///< the map's name in the campaign archive
};

struct Campaign {
  std::string name;
  std::vector<Chapter> chapters;
};

/// war3campaign.w3f. Maps without a button come last, with no title.
Campaign decode_campaign(ByteSpan bytes, std::string_view file);

}  // namespace overland::warcraft
