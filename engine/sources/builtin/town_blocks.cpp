#include "engine/sources/builtin/town_blocks.h"

#include <cmath>

#include <fmt/core.h>

#include "engine/kit/noise.h"
#include "engine/sources/daggerfall/land/tile_table.h"
#include "engine/terrain/layout.h"

// Coordinates here count from a block's north-west corner, like the grids that they index.
namespace overland::builtin {
namespace {

using namespace daggerfall;

constexpr uint32_t kVariations = 32;
constexpr int kStreet = 7;  ///< the first of its two tiles
constexpr int kLotTiles = 7;
constexpr uint32_t kCityPlans = 6;
constexpr int kQuarterTiles = kBlockTiles / 2;

/// A city is a rounded patch of quarters of blocks. `quarter` counts east and south from its middle crossroads.
bool is_within_walls(uint32_t plan, glm::ivec2 quarter) {
  const glm::vec2 at = glm::vec2(quarter) + 0.5F;
  const float turn = std::atan2(at.y, at.x);
  const auto phase = static_cast<float>(plan);
  return std::hypot(at.x, at.y) <
         5 + 0.6F * std::sin(2 * turn + 2.1F * phase + 1) + 0.45F * std::sin(3 * turn + 3.7F * phase);
}

class BlockPlanner {
 public:
  BlockPlanner(BlockKind kind, uint32_t variation) : kind_(kind), variation_(variation) {}

  Block plan() {
    block_.name = block_name(kind_, variation_);
    block_.scenery = {kBlockTiles, kBlockTiles, kNoScenery};
    lay_lawns();
    for (int quarter = 0; quarter < 4; ++quarter)
      plan_quarter({quarter % 2 * (kStreet + 2), quarter / 2 * (kStreet + 2)});
    if (kind_ != BlockKind::kFields) {
      lay({{kStreet, 0}, {kStreet + 2, kBlockTiles}}, kRoadRecord);
      lay({{0, kStreet}, {kBlockTiles, kStreet + 2}}, kRoadRecord);
    }
    if (kind_ == BlockKind::kMarket) lay({{4, 4}, {12, 12}}, kRoadRecord);
    if (kind_ == BlockKind::kPalace) plan_palace();
    plant_trees();
    if (kind_ != BlockKind::kFields) put_up_lamps();
    return block_;
  }

  /// Cuts the planned block to a city's outline, and walls that. `first` is its north-west quarter.
  Block within_city(uint32_t plan, glm::ivec2 first) {
    for (const glm::ivec2 quarter : {glm::ivec2(0), {1, 0}, {0, 1}, {1, 1}}) {
      if (!is_within_walls(plan, first + quarter)) plan_outside(plan, first + quarter, quarter * kQuarterTiles);
    }
    // The two main streets go on through gates.
    for (const int across : {0, 1}) {
      if (first[across] != -1 || first[1 - across] == -1) continue;
      CellRect street{{0, 0}, glm::ivec2(kBlockTiles)};
      street.min[across] = kStreet;
      street.max[across] = kStreet + 2;
      lay(street, kRoadRecord);
      build({street.min * kCellsPerTile, street.max * kCellsPerTile}, kOpenGround);
    }
    return block_;
  }

 private:
  int random(int below) {
    return static_cast<int>(hash(draws_++, static_cast<int>(variation_), static_cast<uint32_t>(kind_)) % below);
  }

  void lay_lawns() {
    const auto ground = [&](int x, int y) {
      const bool on_border = x % kBlockTiles == 0 || y % kBlockTiles == 0;
      const float wear =
          tiling_noise(static_cast<float>(x) / kBlockTiles, static_cast<float>(y) / kBlockTiles, 3, 3, variation_);
      return !on_border && wear > (kind_ == BlockKind::kHouses ? 0.02F : 0.16F) ? kDirt : kGrass;
    };
    for (int y = 0; y < kBlockTiles; ++y) {
      for (int x = 0; x < kBlockTiles; ++x) {
        const bool is_rural = kind_ == BlockKind::kFields;
        block_.tiles(x, y) =
            is_rural ? kWildTile : wild_tile({ground(x, y + 1), ground(x + 1, y + 1), ground(x, y), ground(x + 1, y)});
      }
    }
  }

  void plan_quarter(glm::ivec2 corner) {
    if (kind_ == BlockKind::kFields || (kind_ == BlockKind::kCottages && random(4) == 0)) {
      if (random(5) > 0) lay({corner + random(2), corner + kLotTiles - random(2)}, kFieldRecord | random(2) << 6);
      return;
    }
    constexpr int kLotCells = 14;
    for (int lot = 0; lot < 4; ++lot) {
      const glm::ivec2 low = corner * kCellsPerTile + glm::ivec2(lot % 2, lot / 2) * kLotCells;
      const bool on_square = glm::clamp(low, 10, 44) == low && kind_ == BlockKind::kMarket;
      if (on_square || random(10) >= (kind_ == BlockKind::kCottages ? 4 : 9)) continue;
      const bool runs_east = random(2) == 0;
      const int length = 8 + random(4);
      const int width = 5 + random(3);
      const glm::ivec2 size = runs_east ? glm::ivec2(length, width) : glm::ivec2(width, length);
      const glm::ivec2 first = low + 1 + glm::ivec2{random(kLotCells - 1 - size.x), random(kLotCells - 1 - size.y)};
      const bool is_public = kind_ == BlockKind::kMarket && random(2) == 0;
      build({first, first + size}, is_public ? (random(3) == 0 ? kTemple : kTavern) : kFirstHouse + random(4));
    }
  }

  void plan_palace() {
    block_.automap = {kAutomapSide, kAutomapSide};
    lay({{2, 2}, {14, 14}}, kRoadRecord);
    build({{18, 14}, {46, 28}}, kPalace);
    build({{10, 12}, {18, 44}}, kPalace);
    build({{46, 12}, {54, 44}}, kPalace);
  }

  /// The wall runs along the quarter's edges to those inside. One farther out keeps its houses if it is by a main
  /// street.
  void plan_outside(uint32_t plan, glm::ivec2 quarter, glm::ivec2 corner) {
    constexpr int kThickness = 3;
    constexpr int kCells = kQuarterTiles * kCellsPerTile;
    std::vector<CellRect> walls;
    for (int i = 0; i < 9; ++i) {
      const glm::ivec2 step(i % 3 - 1, i / 3 - 1);
      const glm::ivec2 low = corner * kCellsPerTile + glm::max(step, 0) * (kCells - kThickness);
      if (is_within_walls(plan, quarter + step))
        walls.push_back({low, low + kCells - glm::abs(step) * (kCells - kThickness)});
    }
    const glm::ivec2 out = glm::max(quarter, -1 - quarter);
    if (walls.empty() && std::min(out.x, out.y) == 0 && std::max(out.x, out.y) < kCityBlocks - 1) return;
    lay({corner, corner + kQuarterTiles}, kWildTile.bits);
    build({corner * kCellsPerTile, corner * kCellsPerTile + kCells}, kOpenGround);
    for (int i = 0; i < kQuarterTiles * kQuarterTiles; ++i)
      block_.scenery(corner.x + i % kQuarterTiles, corner.y + i / kQuarterTiles) = kNoScenery;
    std::erase_if(block_.flats, [&](const BlockFlat& flat) {
      return glm::ivec2(2 * flat.foot[0] > kBlockUnits ? kQuarterTiles : 0,
                        2 * flat.foot[1] > kBlockUnits ? 0 : kQuarterTiles) == corner;
    });
    for (const CellRect& wall : walls) {
      build(wall, kCityWall);
      lay({wall.min / kCellsPerTile, (wall.max + kCellsPerTile - 1) / kCellsPerTile}, kGrass);
    }
  }

  /// At the kerb, on alternate sides of each street.
  void put_up_lamps() {
    constexpr PictureId kLamp{kLightArchive, 29};
    constexpr float kMiddle = kBlockUnits / 2.0F;
    constexpr float kKerb = 230;
    const float along = kind_ == BlockKind::kCottages ? 600 : 1250;
    for (const glm::vec2 way : {glm::vec2(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
      const glm::vec2 at = kMiddle + way * along + glm::vec2(way.y, -way.x) * kKerb;
      const glm::ivec2 cell = at * (float{kAutomapSide} / kBlockUnits);
      if (block_.automap(cell.x, kAutomapSide - 1 - cell.y) == kOpenGround)
        block_.flats.push_back({kLamp, {at.x, at.y, -2}});
    }
  }

  void plant_trees() {
    constexpr int kAttempts = 14;
    for (int i = 0; i < kAttempts; ++i) {
      const glm::ivec2 tile{1 + random(kBlockTiles - 1), 1 + random(kBlockTiles - 1)};
      bool is_clear = true;
      for (int k = 0; k < 4; ++k) {
        const glm::ivec2 side(k % 2, k / 2);
        const glm::ivec2 cell = tile * kCellsPerTile + 3 * side - 2;
        const int record = block_.tiles(tile.x + side.x - 1, tile.y + side.y - 1).record();
        is_clear &= block_.automap(cell.x, cell.y) == kOpenGround && record != kRoadRecord && record != kFieldRecord;
      }
      if (is_clear) block_.scenery(tile.x, tile.y) = scenery_byte(12 + random(6));
    }
  }

  void lay(const CellRect& tiles, int bits) {
    for (int y = tiles.min.y; y < tiles.max.y; ++y) {
      for (int x = tiles.min.x; x < tiles.max.x; ++x) block_.tiles(x, y) = {static_cast<uint8_t>(bits)};
    }
  }

  void build(const CellRect& cells, int building) {
    for (int y = cells.min.y; y < cells.max.y; ++y) {
      for (int x = cells.min.x; x < cells.max.x; ++x) block_.automap(x, y) = static_cast<uint8_t>(building);
    }
  }

  BlockKind kind_;
  uint32_t variation_;
  int draws_ = 0;
  Block block_;
};

}  // namespace

std::string block_name(BlockKind kind, uint32_t variation) {
  constexpr std::array kNames{"HOUSES", "COTTAGES", "MARKET", "PALACE", "FIELDS"};
  return fmt::format("{}{:02}", kNames.at(static_cast<size_t>(kind)), variation % kVariations);
}

std::string city_block_name(uint32_t plan, glm::ivec2 from_centre) {
  return fmt::format("CITY{}{}{}", plan % kCityPlans, from_centre.x + kCityBlocks / 2, from_centre.y + kCityBlocks / 2);
}

std::unordered_map<std::string, Block> generate_blocks() {
  std::unordered_map<std::string, Block> blocks;
  for (int kind = 0; kind <= static_cast<int>(BlockKind::kFields); ++kind) {
    for (uint32_t variation = 0; variation < kVariations; ++variation) {
      Block block = BlockPlanner(static_cast<BlockKind>(kind), variation).plan();
      blocks[block.name] = block;
    }
  }
  for (uint32_t plan = 0; plan < kCityPlans; ++plan) {
    for (int i = 0; i < kCityBlocks * kCityBlocks; ++i) {
      const glm::ivec2 from_centre = glm::ivec2(i % kCityBlocks, i / kCityBlocks) - kCityBlocks / 2;
      const uint32_t variation = hash(i, 0, plan);
      const bool is_market = from_centre == glm::ivec2(0) || (variation % 7 == 0 && from_centre.x * from_centre.y != 0);
      BlockPlanner planner(from_centre == glm::ivec2(1) ? BlockKind::kPalace
                           : is_market                  ? BlockKind::kMarket
                                                        : BlockKind::kHouses,
                           variation % kVariations);
      planner.plan();
      const std::string name = city_block_name(plan, from_centre);
      (blocks[name] = planner.within_city(plan, glm::ivec2(2, -2) * from_centre - 1)).name = name;
    }
  }
  return blocks;
}

}  // namespace overland::builtin
