#pragma once

#include <string>
#include <vector>

#include "formats/input_error.h"

namespace overland::fable {

struct MapPlacement {
  std::string path;  ///< from the folder of the .wld
  int x = 0;         ///< of the level's south-west point
  int y = 0;
  bool is_playable = false;  ///< the others are backdrop
};

struct Region {
  std::string name;
  std::vector<std::string> paths;
};

/// A .wld file.
struct WorldFile {
  std::vector<MapPlacement> maps;
  std::vector<Region> regions;
  Warnings warnings;  ///< about maps that were left out
};

/// `start` should be the first 64 KiB or so.
bool is_world_file(std::string_view start);
WorldFile parse_world_file(std::string_view stored, std::string_view file);

}  // namespace overland::fable
