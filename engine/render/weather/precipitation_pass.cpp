#include "engine/render/weather/precipitation_pass.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <glm/trigonometric.hpp>

#include "engine/support/colour.h"

namespace overland {
namespace {

constexpr double kLargestBoxMetres = 48;
constexpr float kMostDrops = 24'000;
constexpr gl::State kFalling{.writes_depth = false, .blend = gl::Blend::kAlpha, .cull = gl::Cull::kNone};

}  // namespace

Shader PrecipitationPass::shader() {
  return {"precipitation.vert",
          "precipitation.frag",
          flag::kSkyTable,
          {},
          {shader_constant("LARGEST_BOX_METRES", kLargestBoxMetres)}};
}

PrecipitationPass::PrecipitationPass(const PassInputs& inputs)
    : Pass("weather", {Stage::kAir}), drops_(shader(), inputs.flags()), lightning_(lightning_shader(), 0) {}

/// So that it is compiled when the weather is chosen, and not at the first strike.
void PrecipitationPass::plan(const Frame& frame) {
  if (frame.conditions.has_lightning) lightning_.get();
}

/// It strikes some kilometres ahead, on a lattice. The picture as a whole never flashes, which could do harm.
void PrecipitationPass::draw_lightning(const Frame& frame, gl::Device& device, DrawStats& stats) const {
  constexpr float kSecondsBetween = 2 * std::numbers::pi_v<float>;
  constexpr float kSecondsLit = 0.4F;
  constexpr double kLatticeMetres = 3000;
  constexpr int kBranches = 6;
  constexpr int kJoints = 65;
  const FrameUniforms& view = frame.uniforms;
  const float age = std::fmod(view.seconds, kSecondsBetween);
  if (age > kSecondsLit) return;
  const auto number = static_cast<int>(view.seconds / kSecondsBetween);
  const glm::dvec2 eye = glm::dvec2(frame.camera().pose.position) * frame.world.metres_per_unit;
  const double heading = glm::radians(frame.camera().pose.heading + 14 + 23 * (number * 3 % 5) - 46 * (number % 2));
  const glm::dvec2 cell = glm::round(eye / kLatticeMetres + 2.4 * glm::dvec2(std::sin(heading), std::cos(heading)));
  const float height = 1.06F * frame.conditions.cloud_base / view.metres_per_unit;
  const gl::Program& program = lightning_.get();
  device.use(program, kFalling);
  program.set("strike", glm::vec4((cell * kLatticeMetres - eye) / frame.world.metres_per_unit,
                                  (height - view.eye_altitude) * view.exaggeration, height * view.exaggeration));
  program.set("seed_and_brightness",
              glm::vec2(glm::mod(7 * cell.x + 131 * cell.y + number, 4096.0), 1 - age / kSecondsLit));
  glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 2 * kJoints, kBranches);
  ++stats.draws;
}

void PrecipitationPass::draw(Stage /*stage*/, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  const Conditions& now = frame.conditions;
  const float under_clouds =
      smooth_step(now.cloud_base + 300, now.cloud_base, frame.uniforms.eye_altitude * frame.uniforms.metres_per_unit);
  const auto count = static_cast<GLsizei>(kMostDrops * std::max(now.rain, now.snowfall) * under_clouds);
  if (count == 0) return;
  stats.shows_water = true;
  glBindVertexArray(no_attributes_.id());
  if (now.has_lightning) draw_lightning(frame, device, stats);
  const Camera& camera = frame.camera();
  const gl::Program& program = drops_.get();
  device.use(program, kFalling);
  program.set("snowfall", now.snowfall);
  program.set("strength", now.rain);
  program.set("box_origin", glm::vec3(glm::mod(camera.pose.position * camera.stretch() * frame.world.metres_per_unit,
                                               kLargestBoxMetres)));
  glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count);
  ++stats.draws;
  stats.triangles += size_t{2} * count;
}

}  // namespace overland
