#pragma once

#include "engine/sources/open_options.h"
#include "engine/sources/warcraft/game_data.h"
#include "engine/sources/warcraft/tilesets.h"
#include "formats/input_error.h"
#include "formats/warcraft/map_info.h"
#include "formats/warcraft/object_changes.h"
#include "formats/warcraft/placements.h"
#include "formats/warcraft/regions.h"
#include "formats/warcraft/script.h"
#include "formats/warcraft/terrain.h"

namespace overland::warcraft {

constexpr double kMetresPerUnit = 0.02;
constexpr float kDeepestWade = 52;
/// The editor of patch 1.29 made room for twelve more players, and moved the neutral ones after them.
constexpr int kFirstBuildWith24Players = 6060;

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

/// A map with all that was found for it. Its models are left in `game_files` until they are needed.
struct Map {
  Terrain terrain;
  MapInfo info;                        ///< with its texts resolved
  Grid<uint8_t> pathing;               ///< may be empty
  std::vector<GroundTexture> grounds;  ///< the terrain's list, never empty, and then blight
  std::vector<CliffTexture> cliffs;    ///< never empty

  bool may_have_objects = false;  ///< false for a terrain that lies alone
  std::vector<Placement> doodads;
  std::vector<Placement> units;
  std::vector<Region> regions;     ///< with their names resolved
  std::vector<MapCamera> cameras;  ///< likewise
  ObjectChanges doodad_changes;    ///< of destructables too; both with their names resolved
  ObjectChanges unit_changes;
  std::unique_ptr<GameFiles> game_files;  ///< never null
  bool wants_game_view = false;
  std::optional<MapFog> fog;  ///< only if it does, like the next
  std::string light;
  int code_page = 0;

  std::string terrain_file;
  std::string doodad_file;
  std::string unit_file;
  std::string pathing_file;
  std::string script_file;  ///< empty unless it was read
  bool has_regions_from_script = false;
  std::vector<std::string> chapters;  ///< of its campaign, or the maps of its project
  std::string chapter;
  std::vector<std::filesystem::path> files;
  Warnings warnings;
  Warnings unread;  ///< those of them that tell of a damaged part
};

/// Only the terrain itself is required: a side file that is broken becomes a warning. Of a folder's maps it takes the
/// first that can be read, unless `options` name one.
Map read_map(const std::filesystem::path& path, const OpenOptions& options);

}  // namespace overland::warcraft
