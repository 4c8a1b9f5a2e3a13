#include "engine/sources/daggerfall/rich/uplands.h"

#include "engine/kit/fractal.h"
#include "engine/kit/lattice.h"
#include "engine/sources/daggerfall/land/climates.h"
#include "engine/sources/daggerfall/land/roads.h"
#include "engine/support/colour.h"
#include "engine/support/parallel.h"

// Slopes are rises over runs, areas are in map pixels, and noise has its frequency per map pixel.
namespace overland::daggerfall {
namespace {

using Role = Rise::Role;

constexpr auto kStepMetres = static_cast<float>(kPixelMetres);
constexpr float kPlainSlope = 0.06F;
constexpr float kHillSlope = 0.24F;
constexpr float kMountainSlope = 0.8F;
constexpr float kSteepestScarp = 0.35F;

/// By `climate_index`.
constexpr std::array<float, 10> kRuggedness{0, 0, 0, 1, 0.08F, 0, 0.05F, 0.42F, 0, 0.08F};
constexpr std::array<float, 10> kDrynessByClimate{0, 0.75F, 1, 0, 0, 0, 0.3F, 0, 0, 0};

constexpr std::array<Octave, 3> kMassifs{{{{0.016, 81}, 1}, {{0.04, 82}, 0.7F}, {{0.1, 83}, 0.35F}}};
constexpr std::array<Octave, 3> kHillCountry{{{{0.011, 84}, 1}, {{0.033, 85}, 0.7F}, {{0.09, 86}, 0.4F}}};
/// In metres. Without it rivers would cross the game's level plains in straight lines.
constexpr std::array<Octave, 4> kSwells{{{{0.021, 87}, 150}, {{0.055, 88}, 110}, {{0.14, 89}, 90}, {{0.33, 90}, 60}}};

/// What the land is shaped by, per node.
struct Forces {
  Grid<float> floors;
  Grid<float> slopes;   ///< of ground that nothing drains through
  Grid<float> dryness;  ///< from 0 to 1
  Grid<float> pull;     ///< what it counts as, in area, for the valley below it
  Grid<Role> roles;
};

/// Calls `visit` with each index below `count`, on all cores.
template <typename Visit>
void for_each_node(size_t count, const Visit& visit) {
  constexpr size_t kShare = 1 << 14;
  parallel_for((count + kShare - 1) / kShare, [&](size_t share) {
    for (size_t i = share * kShare; i < std::min((share + 1) * kShare, count); ++i) visit(i);
  });
}

template <typename ValueAt>
Grid<float> blurred(const Landscape& landscape, int radius, const ValueAt& value_at) {
  Grid<float> values(landscape.width(), landscape.height());
  for (int y = 0; y < values.height(); ++y) {
    for (int x = 0; x < values.width(); ++x) values(x, y) = value_at(x, values.height() - 1 - y);
  }
  blur(values, radius);
  return values;
}

Forces natural_forces(const Landscape& landscape, const HeightField& field) {
  const SampleGrid nodes{.count = {landscape.width(), landscape.height()}};
  const Grid<uint8_t> climates = drawn_climates(landscape);
  const auto by_climate = [&](int radius, std::array<float, 10> values) {
    return blurred(landscape, radius, [&](int x, int y) { return values[climate_index(climates(x, y))]; });
  };
  const auto stored_metres = [&](int x, int y) {
    return kMetresPerElevation * static_cast<float>(field.elevation()(x, y));
  };
  Forces forces{{},
                {nodes.count.x, nodes.count.y},
                {},
                {nodes.count.x, nodes.count.y, 1},
                {nodes.count.x, nodes.count.y, Role::kLand}};
  Grid<float> coast(nodes.count.x, nodes.count.y);
  Grid<float> stored;
  Grid<float> mountains;
  Grid<float> massifs;
  Grid<float> hills;
  in_parallel({[&] {
                 field.sample_stored({glm::ivec2(kPixelTiles / 2), kPixelTiles, nodes.count}, coast);
               },
               [&] { stored = blurred(landscape, 3, stored_metres); },
               [&] { mountains = by_climate(landscape.style.range_blur, kRuggedness); },
               [&] { forces.dryness = by_climate(6, kDrynessByClimate); },
               [&] { forces.floors = sample_fractal(kSwells, nodes); },
               [&] { massifs = sample_fractal(kMassifs, nodes); },
               [&] { hills = sample_fractal(kHillCountry, nodes); }});
  for_each_node(coast.values().size(), [&](size_t i) {
    const float height = std::max(stored.values()[i] - kSeaMetres, 0.0F);
    const float range = mountains.values()[i] * (0.35F + 0.65F * smooth_step(200, 850, height)) *
                        (0.4F + 0.6F * smooth_step(-0.25F, 0.2F, massifs.values()[i]));
    const float hilly =
        smooth_step(-0.15F, 0.35F, hills.values()[i] + height / 4000) * (1 - 0.7F * forces.dryness.values()[i]);
    forces.slopes.values()[i] = glm::mix(glm::mix(kPlainSlope, kHillSlope, hilly), kMountainSlope, range);
    float& floor = forces.floors.values()[i];
    floor = kSeaMetres + std::max(landscape.style.valley_share * height + floor * std::min(height / 300, 1.0F), 0.0F);
    if (coast.values()[i] > kSeaHeight) return;
    forces.roles.values()[i] = Role::kOutlet;
    floor = kSeaMetres;
  });
  const std::span<Role> roles = forces.roles.values();
  if (std::find(roles.begin(), roles.end(), Role::kOutlet) == roles.end())
    roles[std::min_element(stored.values().begin(), stored.values().end()) - stored.values().begin()] = Role::kOutlet;
  return forces;
}

/// The land is gentle around locations and along given roads, and valleys seek them out.
void make_room(const Landscape& landscape, const Sites& sites, Forces& forces) {
  constexpr float kRoadSlope = 0.12F;
  const Grid<uint8_t>& roads = landscape.routes[kRoads];
  for (int y = 0; y < roads.height(); ++y) {
    for (int x = 0; x < roads.width(); ++x) {
      float& slope = forces.slopes(x, roads.height() - 1 - y);
      if (roads(x, y) != 0) slope = std::min(slope, kRoadSlope);
    }
  }
  for (const Site& site : sites.all()) {
    const glm::ivec2 at = site.corner / kPixelTiles;
    const bool is_large = site.is_large();
    if (forces.roles(at.x, at.y) != Role::kOutlet)
      forces.roles(at.x, at.y) = is_large ? Role::kKeptClear : Role::kKeptDry;
    forces.pull(at.x, at.y) = is_large ? 40 : 4;
    forces.slopes(at.x, at.y) *= 0.4F;
    for (const glm::ivec2 step : kNeighbours) {
      if (forces.slopes.contains(at.x + step.x, at.y + step.y))
        forces.slopes(at.x + step.x, at.y + step.y) *= is_large ? 0.4F : 0.9F;
    }
  }
}

/// By the stream power law: the more that drains through a node, the gentler it is. Without `areas` the land keeps to
/// its floors.
Grid<Rise> rises_of(const Forces& forces, const Grid<float>& areas) {
  constexpr float kLeastRiseMetres = 0.5F;
  constexpr float kWornFromArea = 70;
  Grid<Rise> rises(forces.floors.width(), forces.floors.height());
  for_each_node(rises.values().size(), [&](size_t i) {
    const float hashed = 0.7F + 0.6F * hash_unit(static_cast<int>(i), 0, 91);
    const float per_slope = areas.empty() ? 0 : kStepMetres / std::sqrt(areas.values()[i]);
    // Large valleys are gentler still, as if ice had worn them down.
    const float worn = areas.empty() ? 1 : 0.1F + 0.9F / (1 + areas.values()[i] / kWornFromArea);
    rises.values()[i] = {.wanted = forces.floors.values()[i],
                         .least = hashed * (forces.slopes.values()[i] * per_slope * worn + kLeastRiseMetres),
                         .most = areas.empty() ? kStepMetres : (forces.slopes.values()[i] + kSteepestScarp) * per_slope,
                         .role = forces.roles.values()[i]};
  });
  return rises;
}

}  // namespace

Uplands raise_uplands(const Landscape& landscape, const HeightField& field, const Sites& sites) {
  constexpr int kRounds = 2;
  constexpr float kGullyMetresPerSlope = 110;
  Forces forces = natural_forces(landscape, field);
  make_room(landscape, sites, forces);
  Uplands uplands;
  Grid<float> areas;
  for (int round = 0; round < kRounds; ++round) {
    uplands.land = raise_from_outlets(rises_of(forces, areas));
    areas = uplands.land.gathered(forces.pull);
  }
  const Grid<float>& heights = uplands.land.heights;
  Grid<float> rain = forces.dryness;
  uplands.roughness = uplands.crests = uplands.dunes = {heights.width(), heights.height()};
  parallel_for(heights.height(), [&](size_t row) {
    const auto y = static_cast<int>(row);
    for (int x = 0; x < heights.width(); ++x) {
      if (forces.roles(x, y) == Role::kOutlet) continue;
      const float slope = forces.slopes(x, y);
      const float around =
          heights.clamped(x - 1, y) + heights.clamped(x + 1, y) + heights.clamped(x, y - 1) + heights.clamped(x, y + 1);
      uplands.crests(x, y) = std::clamp((4 * heights(x, y) - around) / (slope * kStepMetres), -1.0F, 1.0F);
      uplands.roughness(x, y) = kGullyMetresPerSlope * slope * (0.7F + 0.3F * uplands.crests(x, y));
      uplands.dunes(x, y) = smooth_step(0.45F, 0.95F, rain(x, y)) * smooth_step(0.26F, 0.12F, slope);
      uplands.roughness(x, y) *= 1 - uplands.dunes(x, y);
      rain(x, y) = smooth_step(0.7F, 0, rain(x, y));
    }
  });
  uplands.flow = uplands.land.gathered(std::move(rain));
  return uplands;
}

}  // namespace overland::daggerfall
