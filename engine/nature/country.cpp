#include "engine/nature/country.h"

#include <glm/geometric.hpp>

#include "engine/nature/dice.h"
#include "engine/nature/planting.h"
#include "engine/support/colour.h"

// Colours and distances are by eye.
namespace overland {
namespace {

Float4 water_colour_at(const Surroundings& around, float shore) {
  constexpr Rgba kShallowSea = rgb(0x2E6268);
  constexpr Rgba kShelfSea = rgb(0x19465A);
  constexpr Rgba kRiverWater = rgb(0x1F3530);
  constexpr Rgba kPeatWater = rgb(0x262C1E);
  const Float4 sea =
      blend(to_float4(kShallowSea), blend(to_float4(kDeepSeaColour), to_float4(kShelfSea), around.biome.shelf),
            smooth_step(0, -140, around.sea));
  return blend(sea, blend(to_float4(kRiverWater), to_float4(kPeatWater), around.biome.marshy),
               shore < around.sea ? smooth_step(-30, 60, around.sea) : 0);
}

/// As country.glsl reads it. Inland water always has some flow, by which it is told from the sea.
Rgba shore_texel(const Surroundings& around, const LandCover& cover, glm::vec2 slope) {
  constexpr float kLeastFlow = 0.2F;
  constexpr float kFlowPerSlope = 9;
  glm::vec2 way(0);
  if (cover.shore < kShoreMetres && cover.shore < around.sea) {
    const float fall = std::max(glm::length(slope), 1e-6F);
    way = around.river < 0 ? -slope / fall * std::min(2 * kLeastFlow + kFlowPerSlope * fall, 1.0F)
                           : glm::vec2(kLeastFlow, 0);
  } else if (cover.shore >= kShoreMetres && cover.row_phase != 0) {
    way = heading_of(kFullTurn * glm::fract(cover.row_phase / kRowCells));
  }
  return to_rgba(127.5F + 127.5F * glm::vec3(cover.shore / kShoreMetres, way), 255 * cover.herbs);
}

}  // namespace

void paint_country(const Patch& patch, const Grid<Surroundings>& around, std::span<const TendedPlant> tended,
                   const CountryRules& rules, Surface& surface) {
  const glm::ivec2 count = patch.grid.count;
  const CoverRules cover_rules(patch, around, rules);
  Planter planter(patch, rules, surface.plants);
  const bool has_plants = patch.wants_props && patch.grid.stride <= Planter::kCoarsestStride;
  if (patch.wants_layers && patch.grid.stride == 1) {
    for (int layer = 0; layer < kCountryLayers; ++layer) surface.layers.push_back({layer, {count.x, count.y}});
    surface.shores = {count.x, count.y};
  }
  const float least_river = 0.9F - 0.4F * smooth_step(4, 256, static_cast<float>(patch.grid.stride));
  for (int y = 0; y < count.y; ++y) {
    for (int x = 0; x < count.x; ++x) {
      const Surroundings& here = around(x, y);
      const LandCover cover = cover_rules.at(x, y);
      const float water = std::max(cover_rules.inside(cover.shore, cover.shore == here.river ? least_river : 0),
                                   cover_rules.inside(here.sea));
      Float4 colour = water > 0 ? blend(cover.colour, water_colour_at(here, cover.shore), water) : cover.colour;
      colour[3] = 255 * (1 - water);
      surface.colour(x, y) = to_rgba(colour);
      for (Layer& layer : surface.layers) layer.weights(x, y) = to_byte(255 * cover.shares[layer.picture]);
      if (!surface.shores.empty()) surface.shores(x, y) = shore_texel(here, cover, patch.slopes(x, y));
      if (has_plants && x + 1 < count.x && y + 1 < count.y)
        planter.plant_cell({x, y}, here, cover, cover_rules.parcels());
    }
  }
  for (const auto& [sample, is_tree] : tended)
    planter.plant_in_town(patch.grid.at(sample.x, sample.y), is_tree, around(sample.x, sample.y),
                          cover_rules.at(sample.x, sample.y));
}

}  // namespace overland
