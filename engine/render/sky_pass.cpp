#include "engine/render/sky_pass.h"

#include <cmath>

namespace overland {

SkyPass::SkyPass(const World& world) : program_("sky.vert", "sky.frag", {world.sea_colour ? "SEA" : "VOID"}) {}

void SkyPass::draw(const FrameUniforms& frame, const DepthRange& depth, DrawStats& stats) const {
  const float climb = std::max(frame.eye_altitude * frame.haze_falloff, 0.01F);
  program_.use();
  glUniform1f(program_.uniform("far_depth"), depth.zero_to_one ? 0.0F : -1.0F);
  glUniform1f(program_.uniform("beyond_extinction"), frame.haze_density * (1 - std::exp(-climb)) / climb);
  glBindVertexArray(no_attributes_.id());
  glDepthFunc(GL_GEQUAL);
  glDepthMask(GL_FALSE);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glDepthMask(GL_TRUE);
  glDepthFunc(GL_GREATER);
  ++stats.draws;
  ++stats.triangles;
}

}  // namespace overland
