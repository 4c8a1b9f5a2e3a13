#include "engine/sources/daggerfall/rich/waterworks.h"

#include <glm/geometric.hpp>

#include "engine/nature/dice.h"
#include "engine/nature/works.h"
#include "engine/support/colour.h"

// Distances are in tiles.
namespace overland::daggerfall {
namespace {

constexpr auto kSpanTiles = static_cast<float>(kSpanMetres / kTileMetres);

float cross_of(glm::vec2 a, glm::vec2 b) { return a.x * b.y - a.y * b.x; }

bool may_have_quay(const Site& site, const Grid<uint8_t>& elevation) {
  if (site.location->type > LocationType::kVillage) return false;
  for (int i = 0; i < 25; ++i) {
    if (elevation.clamped(site.location->pixel_x + i % 5 - 2, site.location->pixel_y + i / 5 - 2) <=
        kHighestSeaElevation)
      return true;
  }
  return false;
}

}  // namespace

Waterworks::Waterworks(const Land& land, const HeightField& field, const Sites& sites) {
  for (const WayPiece& river : land.routes().rivers.pieces()) {
    for (const Ways* roads : {&land.routes().roads, &land.routes().tracks})
      roads->for_each_near(glm::min(river[0].at, river[1].at), glm::max(river[0].at, river[1].at), 0,
                           [&](const WayPiece& road) { add_bridge(road, river); });
  }
  std::vector<WayPiece> lanes;
  for (const Site& site : sites.all()) {
    if (!may_have_quay(site, field.elevation())) continue;
    if (const std::optional<WayPiece> lane = add_quay(land, site)) lanes.push_back(*lane);
  }
  lanes_ = Ways(lanes);
  std::stable_sort(spans_.begin(), spans_.end(), [](const Span& a, const Span& b) { return a.root.y < b.root.y; });
}

void Waterworks::lay(Species kind, glm::vec3 from, glm::vec2 heading, int count) {
  for (int i = 0; i < count; ++i)
    spans_.push_back({from + glm::vec3(heading, 0) * (kSpanTiles * (static_cast<float>(i) + 0.5F)), heading, kind});
}

void Waterworks::add_bridge(const WayPiece& road, const WayPiece& river) {
  constexpr float kBankTiles = 3;  // over which the ground rises to the deck
  constexpr float kLeastSine = 0.4F;
  const glm::vec2 along = road[1].at - road[0].at;
  const glm::vec2 downstream = river[1].at - river[0].at;
  const float turn = cross_of(along, downstream);
  if (turn == 0) return;
  const float on_road = cross_of(river[0].at - road[0].at, downstream) / turn;
  const float on_river = cross_of(river[0].at - road[0].at, along) / turn;
  if (on_road < 0 || on_road >= 1 || on_river < 0 || on_river >= 1) return;
  const WayPoint water = mixed(river[0], river[1], on_river);
  const float sine = std::max(std::abs(turn) / (glm::length(along) * glm::length(downstream)), kLeastSine);
  const int count = static_cast<int>(2 * (water.half_width + kBankTiles) / sine / kSpanTiles) + 1;
  const glm::vec2 heading = glm::normalize(along);
  lay(kBridgeSpan, {water.at - heading * (kSpanTiles * static_cast<float>(count) / 2), water.level}, heading, count);
}

/// At the nearest shore that has open water before it.
std::optional<WayPiece> Waterworks::add_quay(const Land& land, const Site& site) {
  constexpr int kStride = 3;
  constexpr int kReach = 44;  // samples, like the next
  constexpr int kOpenWater = 5;
  constexpr float kLaneHalfWidth = 0.65F;
  const glm::ivec2 middle = site.corner + kPixelTiles / 2;
  Grid<float> bed(2 * kReach + 1, 2 * kReach + 1);
  land.sample_bed({middle - kStride * kReach, kStride, {bed.width(), bed.height()}}, bed);
  const auto is_sea = [&](glm::vec2 at) {
    const glm::ivec2 sample = glm::ivec2(glm::round(at)) + kReach;
    return bed.clamped(sample.x, sample.y) <= kSeaHeight;
  };
  for (int distance = 1; distance + kOpenWater <= kReach; ++distance) {
    for (int way = 0; way < 16; ++way) {
      const glm::vec2 out = heading_of(kFullTurn * static_cast<float>(way) / 16);
      const glm::vec2 shore = out * static_cast<float>(distance);
      if (!is_sea(shore) || !is_sea(shore + out * (kOpenWater / 2.0F)) || !is_sea(shore + out * float{kOpenWater}))
        continue;
      const glm::vec2 foot = glm::vec2(middle) + (shore - 1.5F * out) * float{kStride};
      const int length = site.is_large() ? 6 : 4;
      const glm::vec2 aside(-out.y, out.x);
      lay(kJetty, {foot, kSeaMetres}, out, length);
      if (site.is_large())
        lay(kJetty, {foot + (out * static_cast<float>(length) - 1.5F * aside) * kSpanTiles, kSeaMetres + 0.02F}, aside,
            3);
      const glm::vec2 edge =
          glm::clamp(foot, glm::vec2(site.corner + site.scale_map.low), glm::vec2(site.corner + site.scale_map.high));
      return WayPiece{{{edge, 0, kLaneHalfWidth}, {foot + out, 0, kLaneHalfWidth}}};
    }
  }
  return std::nullopt;
}

void Waterworks::add_to(const SampleGrid& grid, const Nature& nature, std::vector<Plant>& plants) const {
  constexpr float kLastingMetres = 5;
  const auto is_south = [&](const Span& span) { return span.root.y < static_cast<float>(grid.first.y); };
  for (auto span = std::partition_point(spans_.begin(), spans_.end(), is_south);
       span != spans_.end() && span->root.y < static_cast<float>(grid.last().y); ++span) {
    if (span->root.x < static_cast<float>(grid.first.x) || span->root.x >= static_cast<float>(grid.last().x)) continue;
    const uint8_t heading = to_byte(255 * glm::fract(std::atan2(span->heading.y, span->heading.x) / kFullTurn));
    plants.push_back({span->root,
                      kLastingMetres,
                      nature.plants[span->kind].metres,
                      static_cast<float>(span->kind),
                      {heading, 0, 0}});
  }
}

}  // namespace overland::daggerfall
