#include "engine/sources/daggerfall/land/roads.h"

namespace overland::daggerfall {
namespace {

/// In tiles, along an axis and along a diagonal. The ground tiles follow from which of their corners are covered.
constexpr std::array<std::array<float, 2>, kRouteKinds> kHalfWidths{
    {{1, 0.707F}, {0.5F, 0.5F}, {1.35F, 1.1F}, {0.5F, 0.5F}}};

void add_arms(const Landscape& landscape, RouteKind kind, std::vector<WayPiece>& pieces) {
  const Grid<uint8_t>& network = landscape.routes.at(kind);
  for (int y = 0; y < network.height(); ++y) {
    for (int x = 0; x < network.width(); ++x) {
      const uint8_t arms = arms_in(network, {x, y});
      const glm::ivec2 centre = glm::ivec2(x, y) * kPixelTiles + kPixelTiles / 2;
      for (size_t way = 0; arms != 0 && way < kNeighbours.size(); ++way) {
        if ((arms & arm_bit(way)) == 0) continue;
        const float half_width = kHalfWidths.at(kind).at(way % 2);
        pieces.push_back(
            {{{centre, 0, half_width}, {centre + kNeighbours.at(way) * (kPixelTiles / 2), 0, half_width}}});
      }
    }
  }
}

Ways straight_ways(const Landscape& landscape, std::initializer_list<RouteKind> kinds) {
  std::vector<WayPiece> pieces;
  for (const RouteKind kind : kinds) add_arms(landscape, kind, pieces);
  return Ways(pieces);
}

}  // namespace

Routes straight_routes(const Landscape& landscape) {
  return {straight_ways(landscape, {kRoads}), straight_ways(landscape, {kTracks}),
          straight_ways(landscape, {kRivers, kStreams})};
}

TileByte road_tile(const std::array<float, 4>& edges, Ground verge) {
  constexpr float kHalfCovered = 0.3F;
  const float middle = (edges[0] + edges[1] + edges[2] + edges[3]) / 4;
  const float east = edges[1] + edges[3] - edges[0] - edges[2];
  const float north = edges[2] + edges[3] - edges[0] - edges[1];
  if (std::abs(middle) > kHalfCovered || std::min(std::abs(east), std::abs(north)) < 0.7F)
    return middle < 0 ? TileByte{kRoadRecord} : kWildTile;
  const int turns = north > 0 ? (east < 0 ? 0 : 3) : (east < 0 ? 1 : 2);
  return {static_cast<uint8_t>((verge <= kDirt ? kRoadBesideDirtRecord : kRoadBesideGrassRecord) | turns << 6)};
}

}  // namespace overland::daggerfall
