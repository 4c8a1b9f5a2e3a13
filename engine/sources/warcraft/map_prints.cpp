#include "engine/sources/warcraft/map_prints.h"

#include "engine/support/digest.h"
#include "formats/warcraft/pathing.h"

namespace overland::warcraft {

std::vector<Fingerprint> fingerprint_tiles(const Map& map, const CellRect& tiles) {
  const Terrain& terrain = map.terrain;
  const auto id_of = [](const std::vector<std::string>& ids, size_t index) {
    return index < ids.size() ? std::string_view(ids[index]) : "none";
  };
  Digest textures;
  Digest cliffs;
  Digest water;
  Digest flags;
  Digest pathing;
  // The map's last row and column of points are at the south-west of no tile.
  const glm::ivec2 end =
      tiles.max + glm::ivec2(tiles.max.x == terrain.points.width() - 1, tiles.max.y == terrain.points.height() - 1);
  for (int y = tiles.min.y; y < end.y; ++y) {
    for (int x = tiles.min.x; x < end.x; ++x) {
      const TilePoint& point = terrain.points(x, y);
      textures.add(id_of(terrain.ground_tiles, point.ground_texture)).add(point.ground_variation, point.blight);
      cliffs.add(id_of(terrain.cliff_tiles, point.cliff_texture)).add(point.layer, point.cliff_variation, point.ramp);
      water.add(point.water, point.raw_water);
      flags.add(point.boundary, point.map_edge);
      for (int i = 0; i < kPathingCellsPerTile * kPathingCellsPerTile && !map.pathing.empty(); ++i) {
        pathing.add(map.pathing.clamped(x * kPathingCellsPerTile + i % kPathingCellsPerTile,
                                        y * kPathingCellsPerTile + i / kPathingCellsPerTile));
      }
    }
  }
  std::vector<Fingerprint> prints{{"textures", textures.value()},
                                  {"cliffs", cliffs.value()},
                                  {"water", water.value()},
                                  {"boundary", flags.value()}};
  if (!map.pathing.empty()) prints.push_back({"pathing", pathing.value()});
  return prints;
}

}  // namespace overland::warcraft
