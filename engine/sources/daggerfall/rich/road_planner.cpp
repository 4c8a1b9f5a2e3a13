#include "engine/sources/daggerfall/rich/road_planner.h"

#include <climits>
#include <map>

#include "engine/kit/noise.h"
#include "engine/sources/daggerfall/land/roads.h"

// Each town gets the land that is cheapest to reach from it. Where two such lands meet, their towns are neighbours, and
// the cheapest crossing gives the road between them. Costs spread in sweeps over the map: that is several times as
// quick as Dijkstra's order, and misses only the most winding ways.
namespace overland::daggerfall {
namespace {

constexpr size_t kMostTowns = 2000;
constexpr int kNoTown = -1;
constexpr int kLeastToll = 6;
constexpr int kUnreached = INT_MAX / 2;
/// Towards the nodes that a sweep from the south-west has passed.
constexpr std::array<size_t, 4> kWaysBack{3, 4, 5, 6};

class Planner {
 public:
  Planner(const Uplands& uplands, const Sites& sites)
      : nodes_(uplands.width() + 2, uplands.height() + 2), network_(uplands.width(), uplands.height()) {
    for (int y = 0; y < uplands.height(); ++y) {
      for (int x = 0; x < uplands.width(); ++x) {
        if (uplands.land.receivers(x, y) == Drainage::kNowhere) continue;
        node({x, y}) = {
            .height = uplands.land.heights(x, y),
            .toll = static_cast<uint8_t>(kLeastToll + hash(x, y, 96) % 5 + to_toll(uplands.roughness(x, y))),
            .guards_corners = false};
      }
    }
    std::vector<const Site*> towns;
    for (const Site& site : sites.all()) {
      Node& under = node(site.corner / kPixelTiles);
      under.toll = 0;
      under.guards_corners = site.is_large();
      if (site.location->type <= LocationType::kVillage) towns.push_back(&site);
    }
    std::stable_sort(towns.begin(), towns.end(),
                     [](const Site* a, const Site* b) { return a->location->type < b->location->type; });
    towns.resize(std::min(towns.size(), kMostTowns));
    links_.resize(towns.size());
    for (int town = 0; town < std::ssize(towns); ++town) {
      const glm::ivec2 at = towns[town]->corner / kPixelTiles;
      node(at) = {.height = uplands.land.heights(at.x, at.y),
                  .cost = 0,
                  .town = static_cast<int16_t>(town),
                  .toll = kLeastToll,
                  .guards_corners = towns[town]->is_large()};
    }
  }

  /// A road is left out where a third town is nearer to both its ends (Toussaint, 1980). That never parts the network.
  Grid<uint8_t> run() {
    constexpr int kLeastSweeps = 2;
    for (int count = 1; sweep(count % 2 == 1) || count < kLeastSweeps; ++count) continue;
    for_each_open(true, [&](glm::ivec2 at) { find_town(at); });
    for_each_open(true, [&](glm::ivec2 at) { offer_crossings(at); });
    for (int town = 0; town < std::ssize(links_); ++town) {
      for (const auto& entry : links_[town]) {
        const auto is_shorter_by = [&](const auto& third) {
          const auto onward = links_[third.first].find(entry.first);
          return onward != links_[third.first].end() &&
                 std::max(third.second.cost, onward->second.cost) < entry.second.cost;
        };
        if (entry.first < town || std::any_of(links_[town].begin(), links_[town].end(), is_shorter_by)) continue;
        lay(entry.second);
      }
    }
    return std::move(network_);
  }

 private:
  struct Node {
    float height = 0;
    int cost = kUnreached;
    int16_t town = kNoTown;
    uint8_t toll = 0;  ///< for a level step onto it; 0 where no road may go
    uint8_t way_back = 0;
    bool guards_corners = true;  ///< a large location, or the sea
  };

  struct Link {
    int cost;
    glm::ivec2 at;
    size_t way;
  };

  static unsigned to_toll(float roughness) { return static_cast<unsigned>(std::min(roughness / 4, 40.0F)); }
  Node& node(glm::ivec2 at) { return nodes_(at.x + 1, at.y + 1); }

  /// A grade of one in twenty doubles the cost, and it grows with the square.
  static int step_cost(const Node& from, const Node& to, size_t way) {
    const float length = way % 2 == 1 ? 1.414F : 1;
    const float grade = (to.height - from.height) * (20 / (length * static_cast<float>(kPixelMetres)));
    return static_cast<int>(length *
                            (static_cast<float>(from.toll + to.toll) / 2 + std::min(8 * grade * grade, 4000.0F))) +
           1;
  }

  template <typename Visit>
  void for_each_open(bool from_south_west, const Visit& visit) {
    const glm::ivec2 last(network_.width() - 1, network_.height() - 1);
    for (int y = 0; y <= last.y; ++y) {
      for (int x = 0; x <= last.x; ++x) {
        const glm::ivec2 at = from_south_west ? glm::ivec2(x, y) : last - glm::ivec2(x, y);
        if (node(at).toll != 0) visit(at);
      }
    }
  }

  /// Gates face the compass, and a diagonal would cut the corner of a large location or of the sea.
  bool may_step(glm::ivec2 at, size_t way) {
    const glm::ivec2 next = at + kNeighbours[way];
    return way % 2 == 0 || (node(at).cost != 0 && node(next).cost != 0 && !node({at.x, next.y}).guards_corners &&
                            !node({next.x, at.y}).guards_corners);
  }

  /// Returns whether it reached new land.
  bool sweep(bool from_south_west) {
    bool has_grown = false;
    for_each_open(from_south_west, [&](glm::ivec2 at) {
      Node& here = node(at);
      for (const size_t back : kWaysBack) {
        const size_t way = from_south_west ? back : back ^ 4;
        const Node& there = node(at + kNeighbours[way]);
        if (there.cost + kLeastToll >= here.cost) continue;
        const int cost = there.cost + step_cost(here, there, way);
        if (cost >= here.cost || !may_step(at, way)) continue;
        has_grown |= here.cost == kUnreached;
        here.cost = cost;
        here.way_back = static_cast<uint8_t>(way);
      }
    });
    return has_grown;
  }

  void find_town(glm::ivec2 at) {
    if (node(at).cost == kUnreached) return;
    glm::ivec2 known = at;
    while (node(known).town == kNoTown) known += kNeighbours[node(known).way_back];
    for (; at != known; at += kNeighbours[node(at).way_back]) node(at).town = node(known).town;
  }

  void offer_crossings(glm::ivec2 at) {
    const Node& here = node(at);
    for (const size_t way : kWaysBack) {
      const Node& there = node(at + kNeighbours[way]);
      if (there.town != here.town && there.town != kNoTown && here.town != kNoTown && may_step(at, way))
        offer(here.town, there.town, {here.cost + step_cost(here, there, way) + there.cost, at, way});
    }
  }

  void offer(int a, int b, const Link& link) {
    const auto [known, is_new] = links_[a].try_emplace(b, link);
    if (is_new || link.cost < known->second.cost) links_[b][a] = known->second = link;
  }

  void join(glm::ivec2 at, size_t way) {
    const glm::ivec2 next = at + kNeighbours.at(way);
    network_(at.x, network_.height() - 1 - at.y) |= arm_bit(way);
    network_(next.x, network_.height() - 1 - next.y) |= arm_bit(way ^ 4);
  }

  void lay(const Link& link) {
    join(link.at, link.way);
    for (glm::ivec2 at : {link.at, link.at + kNeighbours.at(link.way)}) {
      for (; node(at).cost > 0; at += kNeighbours.at(node(at).way_back)) join(at, node(at).way_back);
    }
  }

  Grid<Node> nodes_;                        ///< with a rim
  std::vector<std::map<int, Link>> links_;  ///< by both towns
  Grid<uint8_t> network_;
};

}  // namespace

Grid<uint8_t> plan_roads(const Uplands& uplands, const Sites& sites) { return Planner(uplands, sites).run(); }

}  // namespace overland::daggerfall
