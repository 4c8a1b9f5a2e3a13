#pragma once

#include "engine/sources/open_options.h"
#include "engine/sources/warcraft/tilesets.h"
#include "formats/input_error.h"
#include "formats/warcraft/doodads.h"
#include "formats/warcraft/map_info.h"
#include "formats/warcraft/terrain.h"

namespace overland::warcraft {

struct GroundTexture {
  std::string id;
  GroundKind kind;
  Image atlas;  ///< empty if it is to be generated

  [[nodiscard]] bool is_wide() const { return atlas.empty() ? kind.is_wide : atlas.width() == 2 * atlas.height(); }
};

struct CliffTexture {
  CliffKind kind;
  Image picture;  ///< as the game lays it out; empty if it is to be generated
};

/// A map with all that was found for it. No file stays open.
struct Map {
  Terrain terrain;
  MapInfo info;                        ///< with its texts resolved
  Grid<uint8_t> pathing;               ///< may be empty
  std::vector<Doodad> doodads;         ///< the map's own types replaced by their stock ones
  std::vector<GroundTexture> grounds;  ///< the terrain's list, never empty, and then blight
  std::vector<CliffTexture> cliffs;    ///< never empty

  std::string terrain_file;
  std::string pathing_file;
  std::vector<std::string> chapters;  ///< of its campaign, if any
  std::string chapter;
  std::vector<std::filesystem::path> files;
  Warnings warnings;
};

/// A terrain file, a map or campaign archive, or a folder map. `start` is the file's first bytes.
bool is_map(const std::filesystem::path& path, ByteSpan start);

/// Only the terrain itself is required: a side file that is broken becomes a warning.
Map read_map(const std::filesystem::path& path, const OpenOptions& options);

}  // namespace overland::warcraft
