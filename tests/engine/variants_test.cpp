#include <set>

#include "formats/folder.h"
#include "formats/text/text.h"
#include "tests/support/all_shaders.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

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
