#pragma once

#include "formats/grid.h"
#include "formats/tes/records.h"

/// The index of a plugin: everything that places its land, without the land itself. Form ids are as stored, so their
/// top byte indexes this plugin's masters.
namespace overland::tes {

enum class Game : uint8_t { kMorrowind, kOblivion, kFallout3, kNewVegas, kSkyrim, kFallout4 };

struct PluginHeader {
  Game game = Game::kSkyrim;
  bool is_master = false;
  bool is_light = false;
  int form_version = 0;  ///< 0 before Fallout 3
  std::vector<std::string> masters;
};

struct WorldRecord {
  uint32_t id = 0;
  bool is_deleted = false;
  bool is_partial = false;  ///< it says next to nothing, and must not erase what earlier plugins said
  std::string editor_id;
  float land_height = -2048;
  float water_height = 0;
  uint32_t water_type = 0;
  uint32_t parent = 0;
  bool uses_parents_land = false;
  bool uses_parents_water = false;
};

struct LandRecord {
  RecordPlace place;
  bool is_deleted = false;
  uint32_t body_bytes = 0;  ///< once inflated
  Grid<uint16_t> squares;   ///< Morrowind's 16 x 16 textures, south row first; or empty
};

constexpr uint8_t kAllQuadrants = 0x0F;

struct CellRecord {
  uint32_t world = 0;
  uint32_t id = 0;
  bool is_deleted = false;
  bool describes_cell = true;  ///< false if it is only there to carry its land
  std::optional<std::pair<int, int>> position;
  std::string editor_id;
  bool has_water = true;
  std::optional<float> water_height;  ///< nothing means the worldspace's
  uint32_t water_type = 0;            ///< so does 0
  uint8_t hidden_quadrants = 0;
  std::optional<LandRecord> land;
};

/// An LTEX or a TXST. In Morrowind `id` is the number that squares refer to.
struct TextureRecord {
  uint32_t id = 0;
  std::string editor_id;
  std::string path;          ///< below textures/
  std::string material{};    ///< below materials/; its texture replaces `path`
  uint32_t texture_set = 0;  ///< the TXST that has the path instead
  bool is_land_texture = true;
};

/// Records in a row, which are read only when objects are asked for.
struct RecordRun {
  uint64_t begin = 0;
  uint64_t end = 0;
  uint32_t world = 0;  ///< of references
  std::optional<std::pair<int, int>> cell{};
};

struct PluginIndex {
  PluginHeader header;
  std::vector<WorldRecord> worlds;
  std::vector<CellRecord> cells;
  std::vector<TextureRecord> textures;
  std::vector<RecordRun> reference_runs;  ///< not in Morrowind, like the next
  std::vector<RecordRun> base_runs;
  size_t bad_checksums = 0;  ///< of the packed records that were read for it. The games accept those
};

}  // namespace overland::tes
