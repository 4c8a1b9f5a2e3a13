#include "engine/sources/daggerfall/rich/biomes.h"

#include <bit>

#include <glm/geometric.hpp>

#include "engine/kit/lattice.h"
#include "engine/sources/daggerfall/land/climates.h"
#include "engine/sources/daggerfall/land/shelves.h"
#include "engine/support/colour.h"
#include "engine/support/float4.h"

namespace overland::daggerfall {
namespace {

/// From `kOcean` on; by eye.
constexpr std::array<Biome, 10> kBiomes{{{.wooded = 0.4F},
                                         {.arid = 0.85F, .wooded = 0.04F},
                                         {.arid = 1, .wooded = 0},
                                         {.boreal = 1, .wooded = 0.5F},
                                         {.tropical = 1, .wooded = 0.85F},
                                         {.marshy = 1, .wooded = 0.42F},
                                         {.arid = 0.55F, .tropical = 0.75F, .wooded = 0.33F},
                                         {.boreal = 0.7F, .wooded = 0.62F},
                                         {.wooded = 0.53F},
                                         {.wooded = 0.56F, .sere = 1}}};

/// In map pixels.
float farmland_reach(LocationType type) {
  switch (type) {
    case LocationType::kCity: return 3.8F;
    case LocationType::kHamlet: return 2.8F;
    case LocationType::kVillage: return 2.1F;
    case LocationType::kFarm: return 1.5F;
    default: return 0;
  }
}

Grid<float> find_farmland(const Landscape& landscape, const Sites& sites) {
  Grid<float> farmed(landscape.width(), landscape.height());
  for (const Site& site : sites.all()) {
    const float reach = farmland_reach(site.location->type);
    const auto whole = static_cast<int>(reach);
    for (int y = -whole; y <= whole && reach > 0; ++y) {
      for (int x = -whole; x <= whole; ++x) {
        const glm::ivec2 pixel = site.corner / kPixelTiles + glm::ivec2(x, y);
        if (!farmed.contains(pixel.x, pixel.y)) continue;
        farmed(pixel.x, pixel.y) =
            std::max(farmed(pixel.x, pixel.y), saturate(1.5F - 1.5F * glm::length(glm::vec2(x, y)) / reach));
      }
    }
  }
  return farmed;
}

}  // namespace

Biomes::Biomes(const Landscape& landscape, const HeightField& field, const Sites& sites, bool soft_climates) {
  constexpr int kBlurNodes = 2;
  const int pixels = soft_climates ? 2 : 1;  // from node to node
  Grid<uint8_t> climates = drawn_climates(landscape);
  climates.flip_rows();
  for (const auto member :
       {&Biome::arid, &Biome::tropical, &Biome::boreal, &Biome::marshy, &Biome::wooded, &Biome::sere}) {
    Grid<float> nodes((climates.width() + pixels - 1) / pixels, (climates.height() + pixels - 1) / pixels);
    for (int y = 0; y < nodes.height(); ++y) {
      for (int x = 0; x < nodes.width(); ++x)
        nodes(x, y) = kBiomes.at(climate_index(climates(pixels * x, pixels * y))).*member;
    }
    if (soft_climates) blur(nodes, kBlurNodes);
    traits_.push_back({member, pixels * kPixelTiles, std::move(nodes)});
  }
  traits_.push_back({&Biome::farmed, kPixelTiles, find_farmland(landscape, sites)});
  traits_.push_back({&Biome::shelf, kShelfPixels * kPixelTiles, find_shelves(field.elevation())});
}

/// The splines are taken at every few samples, and straight lines joined between those.
void Biomes::sample(const SampleGrid& grid, Grid<Surroundings>& around) const {
  using Traits = std::array<Float4, sizeof(Biome) / sizeof(Float4)>;
  int step = 8;
  while (step > 1 && (2 * step * grid.stride > kPixelTiles || (grid.count - 1) % step != glm::ivec2(0))) step /= 2;
  const SampleGrid sparse{grid.first, grid.stride * step, (grid.count - 1) / step + 1};
  Grid<Biome> nodes(sparse.count.x, sparse.count.y);
  for (const Trait& trait : traits_) {
    const Grid<float> values = sample_spline(trait.nodes, trait.span, sparse);
    for (size_t i = 0; i < values.values().size(); ++i) nodes.values()[i].*trait.member = saturate(values.values()[i]);
  }
  const auto between = [](const Biome& from, const Biome& to, float share) {
    auto mixed = std::bit_cast<Traits>(from);
    for (size_t i = 0; i < mixed.size(); ++i) mixed[i] = blend(mixed[i], std::bit_cast<Traits>(to)[i], share);
    return std::bit_cast<Biome>(mixed);
  };
  const int shift = std::countr_zero(static_cast<unsigned>(step));
  const auto share_of = [per_step = 1 / static_cast<float>(step), step](int index) {
    return static_cast<float>(index & (step - 1)) * per_step;
  };
  std::vector<Biome> row(sparse.count.x + 1);
  for (int y = 0; y < grid.count.y; ++y) {
    for (int x = 0; x < sparse.count.x; ++x)
      row[x] = between(nodes(x, y >> shift), nodes.clamped(x, (y >> shift) + 1), share_of(y));
    for (int x = 0; x < grid.count.x; ++x)
      around(x, y).biome = between(row[x >> shift], row[(x >> shift) + 1], share_of(x));
  }
}

}  // namespace overland::daggerfall
