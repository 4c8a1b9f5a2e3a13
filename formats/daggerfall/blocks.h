#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "formats/daggerfall/bsa.h"
#include "formats/daggerfall/model.h"
#include "formats/grid.h"

namespace overland::daggerfall {

constexpr int kBlockTiles = 16;
constexpr int kAutomapSide = 64;
constexpr int kCellsPerTile = kAutomapSide / kBlockTiles;  ///< of the automap
constexpr int kGroundRecords = 56;

/// A ground tile as stored: the record of the climate's ground set, and its quarter turns anticlockwise.
struct TileByte {
  uint8_t bits = 0;

  [[nodiscard]] constexpr int record() const { return bits & 0x3F; }
  [[nodiscard]] constexpr int turns() const { return bits >> 6; }
  /// Records past the ground set mean "leave the wild terrain here".
  [[nodiscard]] constexpr bool is_wild() const { return record() >= kGroundRecords; }
  bool operator==(const TileByte&) const = default;
};
constexpr TileByte kWildTile{0xFF};

/// What an automap cell shows: a building's type plus 1, or one of the others.
enum AutomapCode : uint8_t {
  kOpenGround = 0,
  kGuildHall = 12,
  kTemple = 15,
  kTavern = 16,
  kPalace = 17,
  kFirstHouse = 18,
  kEnclosure = 22,  ///< graveyard walls and dungeon mouths
  kCastle = 23,
  kCityWall = 24,
  kLooseModel = 250,
  kGroundFlat = 251,
};

constexpr uint8_t kNoScenery = 255;
/// The scenery byte for a record of the climate's nature archive.
constexpr uint8_t scenery_byte(int record) { return static_cast<uint8_t>(4 * (record + 1)); }

constexpr int kBlockUnits = 4096;
constexpr int kTurnSteps = 2048;
constexpr int kLightArchive = 210;

/// Positions in a block count from its south-west corner.
struct BlockModel {
  uint32_t id = 0;
  Point position{};
  int angle = 0;          ///< anticlockwise, from 0 to `kTurnSteps`
  int building = -1;      ///< the record that holds it; -1 for a loose one
  bool is_house = false;  ///< a building's first model; any others are posts and the like
  size_t offset = 0;      ///< in the archive
};

/// A picture that stands upright and turns to the viewer.
struct BlockFlat {
  PictureId picture;
  Point foot{};
  size_t offset = 0;
};

/// A town block (an RMB record), as seen from outdoors. Every grid has its north row first.
struct Block {
  std::string name;
  Grid<TileByte> tiles{kBlockTiles, kBlockTiles};
  Grid<uint8_t> scenery{kBlockTiles, kBlockTiles};
  Grid<uint8_t> automap{kAutomapSide, kAutomapSide};
  size_t tiles_offset = 0;  ///< where the archive stores `tiles`
  std::vector<BlockModel> models{};
  std::vector<BlockFlat> flats{};  ///< without the editor's markers
  std::string fault{};             ///< if those two are empty because they cannot be read
};

/// BLOCKS.BSA. It borrows the bytes and the file name, and decodes only the records asked for.
class BlockArchive {
 public:
  BlockArchive(ByteSpan bytes, std::string_view file);

  /// The block of that name or, as in the game, the last one that differs only in its two variant letters.
  [[nodiscard]] std::optional<Block> find(const std::string& name) const;

 private:
  std::string_view file_;
  std::vector<BsaRecord> records_;
  std::unordered_map<std::string, size_t> by_name_;
};

}  // namespace overland::daggerfall
