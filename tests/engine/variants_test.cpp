#include <set>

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
#include "formats/folder.h"
#include "formats/text/text.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

std::vector<Shader> all_shaders() {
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
std::set<ShaderFlags> variants_of(const Shader& shader) {
  std::set<ShaderFlags> variants{shader.variant_for(0)};
  for (ShaderFlags some = shader.flags; some != 0; some = (some - 1) & shader.flags)
    variants.insert(shader.variant_for(some));
  return variants;
}

TEST_CASE("every variant of every shader compiles and links" * doctest::test_suite("exhaustive")) {
  use_opengl();
  std::set<std::string> files;
  size_t count = 0;
  for (const Shader& shader : all_shaders()) {
    files.insert({shader.vertex, shader.fragment});
    for (const ShaderFlags variant : variants_of(shader)) {
      const gl::Program::Recipe recipe = shader.recipe(variant);
      INFO(recipe.fragment_file, ": ", joined(recipe.flags));
      REQUIRE_NOTHROW(gl::Program{recipe}.finish());
      ++count;
    }
  }
  MESSAGE(count << " variants");
  for (const std::filesystem::path& file : list_folder(OVERLAND_ROOT "/shaders")) {
    if (file.extension() != ".glsl")
      CHECK_MESSAGE(files.contains(file.filename().string()),
                    "add its shader to all_shaders: ", file.filename().string());
  }
}

TEST_CASE("the uniform block lies as FrameUniforms does") {
#define FIELD(name) std::pair(#name, offsetof(FrameUniforms, name))
  const std::array fields{FIELD(view_projection),
                          FIELD(eye_sample),
                          FIELD(eye_offset),
                          FIELD(view_right),
                          FIELD(eye_height),
                          FIELD(view_up),
                          FIELD(spacing),
                          FIELD(view_forward),
                          FIELD(perspective),
                          FIELD(sun_direction),
                          FIELD(haze_density),
                          FIELD(sun_light),
                          FIELD(haze_falloff),
                          FIELD(sky_light),
                          FIELD(eye_altitude),
                          FIELD(horizon_colour),
                          FIELD(beyond_drop),
                          FIELD(zenith_colour),
                          FIELD(thin_air),
                          FIELD(glow_colour),
                          FIELD(metres_per_unit),
                          FIELD(beyond_colour),
                          FIELD(seconds),
                          FIELD(wave_origin),
                          FIELD(exaggeration),
                          FIELD(shadow_reach),
                          FIELD(to_shadow),
                          FIELD(shadow_origins),
                          FIELD(window_light),
                          FIELD(lamps),
                          FIELD(nadir_colour),
                          FIELD(sky_depth),
                          FIELD(rayleigh),
                          FIELD(mie),
                          FIELD(air_falloffs),
                          FIELD(sun_side),
                          FIELD(cloud_light),
                          FIELD(cloud_shade),
                          FIELD(cloud_origin),
                          FIELD(world_size),
                          FIELD(outland_reach),
                          FIELD(stars),
                          FIELD(fog),
                          FIELD(aspect),
                          FIELD(noise_origin),
                          FIELD(plan_age),
                          FIELD(soft_cut_outs),
                          FIELD(pixel_terms),
                          FIELD(linear_frame),
                          FIELD(near_plane),
                          FIELD(cloud_layer),
                          FIELD(cloud_gloom),
                          FIELD(mist_altitude),
                          FIELD(mist),
                          FIELD(wetness),
                          FIELD(snow_cover),
                          FIELD(bend),
                          FIELD(limb),
                          FIELD(dip),
                          FIELD(sky_veil),
                          FIELD(cloud_tops),
                          FIELD(sun_shows),
                          FIELD(cloud_fade),
                          FIELD(fog_line)};
#undef FIELD
  use_opengl();
  const gl::Program program(LinePass::shader().recipe(0));
  program.finish();
  const auto of_block = [&](GLenum what) {
    GLint value = 0;
    glGetActiveUniformBlockiv(program.id(), glGetUniformBlockIndex(program.id(), "Frame"), what, &value);
    return static_cast<size_t>(value);
  };
  CHECK(of_block(GL_UNIFORM_BLOCK_DATA_SIZE) == sizeof(FrameUniforms));
  CHECK(of_block(GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS) == fields.size());
  for (const auto& field : fields) {
    INFO(std::string(field.first));
    GLuint index = 0;
    GLint offset = 0;
    glGetUniformIndices(program.id(), 1, &field.first, &index);
    REQUIRE(index != GL_INVALID_INDEX);
    glGetActiveUniformsiv(program.id(), 1, &index, GL_UNIFORM_OFFSET, &offset);
    CHECK(offset == field.second);
  }
}

}  // namespace
}  // namespace overland::testing
