#include "engine/sources/daggerfall/towns/streets.h"

#include <glm/geometric.hpp>

#include "engine/sources/daggerfall/land/tile_table.h"

namespace overland::daggerfall {
namespace {

/// Clockwise from north.
constexpr std::array<glm::ivec2, 4> kCompass{{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}};

/// Nothing stands on it, and it is dry.
bool is_open(const Site& site, glm::ivec2 tile) {
  glm::ivec2 within(0);
  const Block* block = site.block_at(tile, within);
  if (block == nullptr || block->tiles(within.x, within.y).record() == kWater) return false;
  for (int cell = 0; cell < kCellsPerTile * kCellsPerTile; ++cell) {
    const glm::ivec2 at = within * kCellsPerTile + glm::ivec2(cell % kCellsPerTile, cell / kCellsPerTile);
    if (block->automap(at.x, at.y) != kOpenGround && block->automap(at.x, at.y) != kGroundFlat) return false;
  }
  return true;
}

bool is_street(const Site& site, glm::ivec2 tile) {
  return site.tile_at(tile).record() == kRoadRecord && is_open(site, tile);
}

}  // namespace

std::optional<Pose> street_in(const Site& site, glm::dvec2 position) {
  constexpr int kLeastRunTiles = 6;  // a paved yard is no street
  const glm::dvec2 wanted = position / kTileMetres - glm::dvec2(site.corner);
  const glm::ivec2 size = glm::ivec2(site.location->width, site.location->height) * kBlockTiles;
  if (!Rect{site.origin, site.origin + size}.contains(wanted)) return std::nullopt;
  for (const auto is_way : {is_street, is_open}) {
    std::optional<Pose> best;
    double nearest = HUGE_VAL;
    for (int i = 0; i < size.x * size.y; ++i) {
      const glm::ivec2 tile = site.origin + glm::ivec2(i % size.x, i / size.x);
      const double distance = glm::distance(glm::dvec2(tile) + 0.5, wanted);
      if (distance >= nearest || !is_way(site, tile)) continue;
      std::array<int, kCompass.size()> runs{};
      for (size_t way = 0; way < runs.size(); ++way) {
        while (is_way(site, tile + kCompass.at(way) * (runs.at(way) + 1))) ++runs.at(way);
      }
      const auto longest = std::max_element(runs.begin(), runs.end()) - runs.begin();
      if (runs.at(longest) < kLeastRunTiles) continue;
      nearest = distance;
      best = Pose{{(glm::dvec2(site.corner + tile) + 0.5) * kTileMetres, 0}, 90.0 * static_cast<double>(longest)};
    }
    if (best) return best;
  }
  return std::nullopt;
}

}  // namespace overland::daggerfall
