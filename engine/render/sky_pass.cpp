#include "engine/render/sky_pass.h"

#include <cmath>

#include "engine/art/clouds.h"

namespace overland {

SkyPass::SkyPass(const World& world, Quality quality)
    : above_("sky.vert", "sky.frag", {"ABOVE", quality == Quality::kFull ? "CLOUDS" : "CLEAR"}),
      below_("sky.vert", "sky.frag", {world.sea_colour ? "SEA" : "VOID"}) {
  if (quality == Quality::kFast) return;
  const Image noise = paint_cloud_noise();
  cloud_noise_ = gl::make_texture_array({&noise, 1}, {.minify = GL_LINEAR_MIPMAP_LINEAR, .wrap = GL_REPEAT});
}

void SkyPass::draw(const FrameUniforms& frame, const DepthRange& depth, DrawStats& stats) const {
  const float climb = std::max(frame.eye_altitude * frame.haze_falloff, 0.01F);
  if (cloud_noise_) gl::bind(0, GL_TEXTURE_2D_ARRAY, cloud_noise_);
  glBindVertexArray(no_attributes_.id());
  glDepthFunc(GL_GEQUAL);
  glDepthMask(GL_FALSE);
  for (const gl::Program* program : {&above_, &below_}) {
    program->use();
    glUniform1f(program->uniform("far_depth"), depth.zero_to_one ? 0.0F : -1.0F);
    glUniform1f(program->uniform("beyond_extinction"), frame.haze_density * (1 - std::exp(-climb)) / climb);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
  }
  glDepthMask(GL_TRUE);
  glDepthFunc(GL_GREATER);
  stats.draws += 2;
  stats.triangles += 4;
}

}  // namespace overland
