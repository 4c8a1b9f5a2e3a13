#include "engine/render/backdrop/sky_pass.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/terrain/climate.h"

namespace overland {
namespace {

// Rows and columns of the picture run from -1 to 1, upwards and to the right. They are those of a level picture that
// covers the real one.

constexpr gl::State kAtFarPlane{.depth = gl::Depth::kNearerOrEqual, .writes_depth = false, .cull = gl::Cull::kNone};
constexpr glm::ivec2 kGrid(8, 12);
constexpr glm::ivec2 kOneCell(1);

/// The level picture's two axes in the real one's. See sky.vert.
glm::vec4 level_axes(const Camera& camera) {
  const auto roll = static_cast<float>(glm::radians(camera.roll));
  const glm::vec2 turn(std::cos(roll), std::sin(roll));
  const glm::vec2 size = camera.size;
  const glm::vec2 cover = size * std::abs(turn.x) + glm::vec2(size.y, size.x) * std::abs(turn.y);
  return {turn * cover.x / size, glm::vec2(-turn.y, turn.x) * cover.y / size};
}

FrameUniforms levelled(const Frame& frame) {
  const glm::vec4 axes = level_axes(frame.camera());
  FrameUniforms level = frame.uniforms;
  level.view_right = axes.x * frame.uniforms.view_right + axes.y * frame.uniforms.view_up;
  level.view_up = axes.z * frame.uniforms.view_right + axes.w * frame.uniforms.view_up;
  return level;
}

/// Flat clouds give way to those of `CloudPass`.
ShaderFlags replaced_clouds(const Frame& frame) { return flag::when(frame.has_cloud_volume, flag::kClouds); }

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
float highest_covered_row(const Frame& frame, const FrameUniforms& view, float horizon) {
  const World& world = frame.world;
  const Camera& camera = frame.camera();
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
  if ((flags & kAboveHorizon) != 0) return flags & ~(kOpenWater | kFineWaves | kNightGrey | kBent);
  if ((flags & kBent) != 0) flags &= ~kPerVertex;
  return flags & ~((flags & kOpenWater) != 0 ? kPerVertex : kFineWaves | kClouds);
}

}  // namespace

Shader SkyPass::shader() {
  using namespace flag;
  return {"sky.vert", "sky.frag", kLighting | kFineWaves | kOpenWater | kAboveHorizon | kPerVertex | kBent,
          {},         {},         prune_sky};
}

Shader SkyPass::moon_shader() {
  return {"moon.vert", "moon.frag", flag::kSkyTable | flag::kClouds, {}, {"ABOVE_HORIZON"}};
}

SkyPass::SkyPass(const PassInputs& inputs)
    : Pass("sky", {Stage::kBackdrop}),
      above_(flag::kAboveHorizon | flag::when(!inputs.quality.fine_sky && !inputs.quality.clouds, flag::kPerVertex)),
      below_(flag::when(!inputs.quality.fine_sky && !inputs.world().sea_colour, flag::kPerVertex)),
      variants_(shader(), inputs.flags()),
      stars_(star_shader(), inputs.flags()),
      moons_(moon_shader(), inputs.flags()),
      moon_count_(inputs.source.climate() != nullptr ? inputs.source.climate()->moons : 1) {
  const ShaderFlags replaced = flag::when(inputs.quality.cloud_volume, flag::kClouds);
  for (const ShaderFlags flags : {above_, flag::kAboveHorizon})
    will_use(variants_.get(flags, replaced), Stage::kBackdrop);
  will_use(variants_.get(below_), Stage::kBackdrop);
  if (inputs.source.climate() != nullptr) will_use(variants_.get(flag::kBent), Stage::kBackdrop);
  will_use(stars_.get(0, replaced), Stage::kBackdrop);
  will_use(moons_.get(0, replaced), Stage::kBackdrop);
}

void SkyPass::fill(ShaderFlags flags, glm::vec4 area, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  if (area.x == area.z || area.y == area.w) return;
  const glm::ivec2 cells = (flags & flag::kPerVertex) != 0 ? kGrid : kOneCell;
  const gl::Program& program = variants_.get(flags, (flags & flag::kAboveHorizon) != 0 ? replaced_clouds(frame) : 0);
  device.use(program, kAtFarPlane);
  program.set("far_depth", frame.depth.far_plane());
  program.set("area", area);
  program.set("cells", glm::vec2(cells));
  program.set("roll", level_axes(frame.camera()));
  glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 2 * (cells.x + 1), cells.y);
  ++stats.draws;
  stats.triangles += size_t{2} * cells.x * cells.y;
}

void SkyPass::draw_stars(const Frame& frame, gl::Device& device, DrawStats& stats) const {
  constexpr int kStars = 9000;
  constexpr float kRowsPerStarPixel = 900;
  gl::State state = kAtFarPlane;
  state.blend = gl::Blend::kAdd;
  const gl::Program& program = stars_.get(0, replaced_clouds(frame));
  device.use(program, state);
  program.set("far_depth", frame.depth.far_plane());
  program.set("point_pixels", std::max(static_cast<float>(frame.camera().size.y) / kRowsPerStarPixel, 1.0F));
  glDrawArrays(GL_POINTS, 0, kStars);
  ++stats.draws;
}

/// The first stands opposite the sun whatever its phase, since the night's light comes from there.
void SkyPass::draw_moons(const Frame& frame, gl::Device& device, DrawStats& stats) const {
  struct Moon {
    glm::vec3 colour;
    float radius;      ///< radians, like the next
    glm::vec2 offset;  ///< along its way, and towards the pole
    float phase;       ///< from full on day 0
    float days;        ///< of all its phases
  };
  constexpr std::array<Moon, 3> kMoons{{{{1.1F, 1.08F, 1}, 0.016F, {0, 0}, 0.3F, 29.5F},
                                        {{0.95F, 0.5F, 0.36F}, 0.085F, {0, 0}, 0.7F, 32},
                                        {{0.9F, 0.94F, 1}, 0.036F, {0.21F, -0.16F}, 1.45F, 24}}};
  const glm::vec3 first = frame.uniforms.sun_direction * (frame.uniforms.sun_shows > 0 ? -1.0F : 1.0F);
  if (first.z + frame.uniforms.dip.x < -0.3F || frame.uniforms.perspective == 0) return;
  const glm::vec3 along = glm::normalize(glm::cross(first, glm::vec3(0, 0.788F, 0.616F)));
  gl::State state = kAtFarPlane;
  state.blend = gl::Blend::kAlpha;
  const gl::Program& program = moons_.get(0, replaced_clouds(frame));
  device.use(program, state);
  program.set("far_depth", frame.depth.far_plane());
  for (const Moon& moon : moon_count_ > 1 ? std::span(kMoons).last(2) : std::span(kMoons).first(1)) {
    const glm::vec3 towards = glm::normalize(first + along * moon.offset.x + glm::cross(along, first) * moon.offset.y);
    program.set("moon", glm::vec4(towards, moon.radius));
    program.set("face",
                glm::vec4(moon.colour, moon.phase + 6.2832F * glm::fract(static_cast<float>(frame.day) / moon.days)));
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    ++stats.draws;
  }
}

void SkyPass::draw(Stage /*stage*/, const Frame& frame, gl::Device& device, DrawStats& stats) const {
  if (frame.view.mode() == ViewMode::kOverdraw) return;
  const FrameUniforms view = levelled(frame);
  glBindVertexArray(no_attributes_.id());
  // A bent horizon is no row, so all of the sky is drawn, and the floor over it.
  const bool is_bent = view.bend > 0;
  const float horizon =
      is_bent ? -1 : std::clamp(-view.view_forward.z / std::max(view.view_up.z * view.perspective, 1e-6F), -1.0F, 1.0F);
  fill(is_bent ? flag::kAboveHorizon : above_, {-1, horizon, 1, 1}, frame, device, stats);
  if (const std::optional<glm::vec4> area = sun_area(view); area && !is_bent && (above_ & flag::kPerVertex) != 0)
    fill(flag::kAboveHorizon, glm::max(*area, {-1, horizon, -1, horizon}), frame, device, stats);
  if (view.stars > 0 && view.perspective > 0 && horizon < 1) draw_stars(frame, device, stats);
  if (horizon < 1) draw_moons(frame, device, stats);
  if (is_bent) return fill(flag::kBent, {-1, 1, 1, -1}, frame, device, stats);
  // The part of the picture that ground must cover is left out.
  const float covered = frame.has_all_ground
                            ? std::max(highest_covered_row(frame, view, horizon),
                                       row_at(frame.culler.horizon().lowest_skyline() * view.exaggeration, view))
                            : -1;
  fill(below_, {-1, horizon, 1, std::min(covered, horizon)}, frame, device, stats);
}

}  // namespace overland
