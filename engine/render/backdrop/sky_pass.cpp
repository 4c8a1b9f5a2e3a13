#include "engine/render/backdrop/sky_pass.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

namespace overland {
namespace {

// Rows and columns of the picture run from -1 to 1, upwards and to the right. The camera never rolls.

constexpr gl::State kAtFarPlane{.depth = gl::Depth::kNearerOrEqual, .writes_depth = false, .cull = gl::Cull::kNone};
constexpr glm::ivec2 kGrid(8, 12);
constexpr glm::ivec2 kOneCell(1);

/// Left, bottom, right and top of the glare that is too sharp for the grid.
std::optional<glm::vec4> sun_area(const FrameUniforms& frame) {
  constexpr float kRadians = 0.24F;
  const float ahead = glm::dot(frame.sun_direction, frame.view_forward);
  if (ahead < 0.2F || frame.perspective == 0) return std::nullopt;
  const glm::vec2 half_size(glm::length(frame.view_right), glm::length(frame.view_up));
  const glm::vec2 centre =
      glm::vec2(glm::dot(frame.sun_direction, frame.view_right), glm::dot(frame.sun_direction, frame.view_up)) /
      half_size / ahead;
  const float reach = kRadians / (ahead * ahead);
  return glm::clamp(glm::vec4((centre - reach) / half_size, (centre + reach) / half_size), -1.0F, 1.0F);
}

/// Whose rays rise by `slope` per depth over the ground; at least -1.
float row_at(float slope, const FrameUniforms& frame) {
  const float up = glm::length(frame.view_up);
  const float level = frame.view_up.z / up;
  const float ahead = level + slope * frame.view_forward.z;
  return std::isfinite(slope) && ahead > 0 ? std::max((slope * level - frame.view_forward.z) / (ahead * up), -1.0F)
                                           : -1;
}

/// A ray that gets down to the world's lowest level without leaving its extent has met ground.
float highest_covered_row(const Frame& frame, float horizon) {
  const World& world = frame.world;
  const Camera& camera = frame.camera();
  const FrameUniforms& view = frame.uniforms;
  constexpr int kHalvings = 7;
  const Rect extent = world.layout.extent();
  const auto is_covered = [&](float row) {
    const auto ends_inside = [&](float column) {
      const glm::dvec3 aside = glm::dvec3(view.view_right * column + view.view_up * row) / camera.stretch();
      const glm::dvec3 ahead = glm::dvec3(view.view_forward) / camera.stretch();
      const Ray ray =
          view.perspective > 0 ? Ray{camera.pose.position, ahead + aside} : Ray{camera.pose.position + aside, ahead};
      return ray.direction.z < 0 && extent.contains(ray.origin) &&
             extent.contains(ray.at((world.lowest - ray.origin.z) / ray.direction.z));
    };
    return ends_inside(-1) && ends_inside(1);
  };
  float covered = -1;
  if (!world.is_solid || camera.pose.position.z <= world.lowest || !is_covered(covered)) return covered;
  float step = horizon - covered;
  for (int i = 0; i < kHalvings; ++i) {
    step /= 2;
    if (is_covered(covered + step)) covered += step;
  }
  return covered;
}

ShaderFlags prune_sky(ShaderFlags flags) {
  using namespace flag;
  if ((flags & kAboveHorizon) != 0) return flags & ~(kOpenWater | kFineWaves | kNightGrey);
  return flags & ~((flags & kOpenWater) != 0 ? kPerVertex : kFineWaves | kNightGrey | kClouds);
}

}  // namespace

Shader SkyPass::shader() {
  using namespace flag;
  return {"sky.vert", "sky.frag", kLighting | kFineWaves | kOpenWater | kAboveHorizon | kPerVertex, {}, {}, prune_sky};
}

SkyPass::SkyPass(const PassInputs& inputs)
    : Pass("sky", {Stage::kBackdrop}),
      above_(flag::kAboveHorizon | flag::when(!inputs.quality.fine_sky && !inputs.quality.clouds, flag::kPerVertex)),
      below_(flag::when(!inputs.quality.fine_sky && !inputs.world().sea_colour, flag::kPerVertex)),
      variants_(shader(), inputs.flags()),
      stars_(star_shader(), inputs.flags()) {
  for (const ShaderFlags flags : {above_, below_, flag::kAboveHorizon})
    will_use(variants_.get(flags), Stage::kBackdrop);
  will_use(stars_.get(), Stage::kBackdrop);
}

void SkyPass::fill(ShaderFlags flags, glm::vec4 area, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  if (area.x == area.z || area.y == area.w) return;
  const glm::ivec2 cells = (flags & flag::kPerVertex) != 0 ? kGrid : kOneCell;
  const gl::Program& program = variants_.get(flags);
  device.use(program, kAtFarPlane);
  program.set("far_depth", frame.depth.far_plane());
  program.set("area", area);
  program.set("cells", glm::vec2(cells));
  glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 2 * (cells.x + 1), cells.y);
  ++stats.draws;
  stats.triangles += size_t{2} * cells.x * cells.y;
}

void SkyPass::draw_stars(const Frame& frame, gl::Device& device, DrawStats& stats) const {
  constexpr int kStars = 9000;
  constexpr float kRowsPerStarPixel = 900;
  gl::State state = kAtFarPlane;
  state.blend = gl::Blend::kAdd;
  const gl::Program& program = stars_.get();
  device.use(program, state);
  program.set("far_depth", frame.depth.far_plane());
  program.set("point_pixels", std::max(static_cast<float>(frame.camera().size.y) / kRowsPerStarPixel, 1.0F));
  glDrawArrays(GL_POINTS, 0, kStars);
  ++stats.draws;
}

void SkyPass::draw(Stage /*stage*/, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  if (frame.view.mode() == ViewMode::kOverdraw) return;
  const FrameUniforms& view = frame.uniforms;
  glBindVertexArray(no_attributes_.id());
  const float horizon =
      std::clamp(-view.view_forward.z / std::max(view.view_up.z * view.perspective, 1e-6F), -1.0F, 1.0F);
  fill(above_, {-1, horizon, 1, 1}, frame, device, stats);
  if (const std::optional<glm::vec4> area = sun_area(view); area && (above_ & flag::kPerVertex) != 0)
    fill(flag::kAboveHorizon, glm::max(*area, {-1, horizon, -1, horizon}), frame, device, stats);
  if (view.stars > 0 && view.perspective > 0 && horizon < 1) draw_stars(frame, device, stats);
  // The part of the picture that ground must cover is left out.
  const float covered = frame.has_all_ground
                            ? std::max(highest_covered_row(frame, horizon),
                                       row_at(frame.culler.horizon().lowest_skyline() * view.exaggeration, view))
                            : -1;
  fill(below_, {-1, horizon, 1, std::min(covered, horizon)}, frame, device, stats);
}

}  // namespace overland
