#pragma once

#include <set>
#include <vector>

#include "engine/render/backdrop/outland_pass.h"
#include "engine/render/backdrop/sea_pass.h"
#include "engine/render/backdrop/sky_pass.h"
#include "engine/render/backdrop/water_pass.h"
#include "engine/render/debug/line_pass.h"
#include "engine/render/debug/occlusion_queries.h"
#include "engine/render/ground/terrain_pass.h"
#include "engine/render/post/post_steps.h"
#include "engine/render/props/building_pass.h"
#include "engine/render/props/herb_pass.h"
#include "engine/render/props/object_pass.h"
#include "engine/render/props/plant_pass.h"
#include "engine/render/props/tree_pass.h"
#include "engine/render/weather/cloud_pass.h"
#include "engine/render/weather/precipitation_pass.h"

namespace overland::testing {

inline std::vector<Shader> all_shaders() {
  const GroundArt art{.pictures = {Image(8, 8)}, .grain = 0, .plants = {}};
  return {TerrainPass::shader(art, 2, true),
          BuildingPass::shader(),
          PlantPass::shader(2),
          PlantPass::impostor_shader(2),
          TreePass::shader(),
          HerbPass::shader(),
          ObjectPass::shader(),
          SkyPass::shader(),
          SkyPass::star_shader(),
          SkyPass::moon_shader(),
          CloudPass::shader(),
          CloudPass::march_shader(),
          PrecipitationPass::shader(),
          PrecipitationPass::lightning_shader(),
          OutlandPass::shader(),
          SeaPass::shader(),
          WaterPass::shader(true),
          LinePass::shader(),
          OcclusionQueries::shader(),
          AmbientOcclusion::shader(),
          Glow::shader(),
          PostSteps::tone_shader(),
          PostSteps::edge_shader(),
          PostSteps::resample_shader()};
}

/// All that a cache can come to hold, whatever it is asked for.
inline std::set<ShaderFlags> variants_of(const Shader& shader) {
  std::set<ShaderFlags> variants{shader.variant_for(0)};
  for (ShaderFlags some = shader.flags; some != 0; some = (some - 1) & shader.flags)
    variants.insert(shader.variant_for(some));
  return variants;
}

}  // namespace overland::testing
