#include "engine/sources/warcraft/map_check.h"

#include <fmt/core.h>

#include "engine/kit/spikes.h"

namespace overland::warcraft {
namespace {

constexpr int kMostLayersInTile = 2;
constexpr float kLeastSpike = 256;
constexpr double kViewRadius = 500;

class MapChecker {
 public:
  MapChecker(const Map& map, const GroundShape& ground_shape, const World& world, Findings& findings)
      : terrain_(map.terrain),
        points_(map.terrain.points),
        players_(map.info.players),
        ground_shape_(ground_shape),
        world_(world),
        findings_(findings) {}

  void check() {
    Grid<float> hills(points_.width(), points_.height());
    for (int y = 0; y < points_.height(); ++y) {
      for (int x = 0; x < points_.width(); ++x) {
        hills(x, y) = points_(x, y).smooth_height();
        check_point({x, y});
      }
    }
    find_spikes(hills, kLeastSpike,
                [&](glm::ivec2 at, float excess) { report("spike", at, spike_wording(excess), std::abs(excess)); });
    for (const Player& player : players_) {
      if (!world_.layout.extent().contains({player.start_x, player.start_y})) continue;
      const glm::ivec2 at =
          (world_.layout.nearest_sample({player.start_x, player.start_y}) + kTileCells / 2) / kTileCells;
      const TilePoint& point = points_(at.x, at.y);
      const double depth = point.water_height() + water_kind(terrain_.tileset).offset - point.height();
      if (point.water && depth > kDeepestWade)
        report("location_under_water", at,
               fmt::format("is where Player {} starts, under {:.0f} units of water", player.number + 1, depth), depth);
    }
  }

 private:
  void report(const char* kind, glm::ivec2 at, const std::string& fault, double severity) {
    findings_.add({kind,
                   {world_.layout.to_world(at * kTileCells), points_(at.x, at.y).height()},
                   fmt::format("point {},{} {}", at.x, at.y, fault),
                   kViewRadius,
                   severity,
                   {{"point", Value::List{at.x, at.y}}}});
  }

  void check_point(glm::ivec2 at) {
    const TilePoint& point = points_(at.x, at.y);
    if (point.ground_texture >= terrain_.ground_tiles.size()) {
      report("texture_out_of_range", at,
             fmt::format("has ground texture {}; the map lists {}", point.ground_texture, terrain_.ground_tiles.size()),
             1);
    }
    if (!points_.contains(at.x + 1, at.y + 1)) return;
    if (ground_shape_.is_cliff(at) && point.cliff_texture != kUnsetCliff &&
        point.cliff_texture >= terrain_.cliff_tiles.size()) {
      report("texture_out_of_range", at,
             fmt::format("has cliff texture {}; the map lists {}", point.cliff_texture, terrain_.cliff_tiles.size()),
             0);
    }
    const auto [lowest, highest] = std::minmax(
        {point.layer, points_(at.x + 1, at.y).layer, points_(at.x, at.y + 1).layer, points_(at.x + 1, at.y + 1).layer});
    if (highest - lowest > kMostLayersInTile) {
      report("cliff_step", at,
             fmt::format("starts a tile that spans {} layers; the game's cliffs span {}", highest - lowest,
                         kMostLayersInTile),
             highest - lowest);
    }
  }

  const Terrain& terrain_;
  const Grid<TilePoint>& points_;
  const std::vector<Player>& players_;
  const GroundShape& ground_shape_;
  const World& world_;
  Findings& findings_;
};

}  // namespace

void check_map(const Map& map, const GroundShape& ground_shape, const World& world, Findings& findings) {
  findings.look_for({"cliff_step", "texture_out_of_range", "spike", "location_under_water"});
  MapChecker(map, ground_shape, world, findings).check();
}

}  // namespace overland::warcraft
