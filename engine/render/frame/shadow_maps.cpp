#include "engine/render/frame/shadow_maps.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

namespace overland {
namespace {

constexpr double kReachMetres = 2100;
constexpr double kLongestShadowMetres = 300;

constexpr double kMostDrift = 0.09;  ///< of a cascade's radius

glm::dmat3 axes_for(glm::dvec3 sun, double reach) {
  const glm::dvec3 right = glm::normalize(glm::dvec3(-sun.y, sun.x, 0));
  const double depth = 2 * reach * (1 + kLongestShadowMetres / kReachMetres);
  return glm::transpose(glm::dmat3(right / reach, glm::cross(sun, right) / reach, sun / depth));
}

gl::Texture make_depth_array(int side, int layers) {
  gl::Texture maps;
  gl::configure(GL_TEXTURE_2D_ARRAY, maps, 1, {}, "shadow maps");
  glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
  glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
  glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_DEPTH_COMPONENT16, side, side, layers, 0, GL_DEPTH_COMPONENT,
               GL_UNSIGNED_SHORT, nullptr);
  return maps;
}

double zoom_of(int cascade) { return std::pow(double{ShadowMaps::kGrowth}, cascade); }

}  // namespace

unsigned ShadowMaps::fit(const Frame& frame, uint64_t casters) {
  const Camera& camera = frame.camera();
  reach_ = reach_in(frame.world);
  eye_ = camera.pose.position * camera.stretch();
  const glm::dmat3 axes = axes_for(frame.uniforms.sun_direction, reach_);
  if (axes_ != axes || kept_side_ != frame.quality.shadow_side || frame.is_still) kept_ = {};
  axes_ = axes;
  kept_side_ = frame.quality.shadow_side;
  double nearest = reach_;
  for (const ResidentChunk* resident : frame.chunks)
    nearest = std::min(nearest, glm::length(resident->chunk.visible_bounds.gap(camera.pose.position) *
                                            glm::min(camera.stretch(), 1.0)));
  unsigned due = 0;
  unsigned stale = 0;
  int stalest = -1;
  // Those that are so narrow that no ground lies in them are left out.
  for (int index = 0; index < kCascades && reach_ / zoom_of(index) >= nearest; ++index) {
    const Kept& kept = kept_.at(index);
    const double drift = glm::distance(kept.eye, eye_) * zoom_of(index) / reach_;
    if (kept.frame == 0 || drift > kMostDrift) due |= 1U << index;
    if (drift == 0 && kept.casters == casters) continue;
    stale |= 1U << index;
    if (stalest < 0 || kept.frame < kept_.at(stalest).frame) stalest = index;
  }
  if (due == 0 && stalest >= 0) due = 1U << stalest;
  is_settled_ = (stale & ~due) == 0;
  ++frames_;
  for (int index = 0; index < kCascades; ++index) {
    // A map moves in whole texels, or the edges of shadows would crawl.
    const double texels = zoom_of(index) * frame.quality.shadow_side / 2;
    if ((due >> index & 1) != 0) kept_.at(index) = {eye_, glm::round(axes_ * eye_ * texels) / texels, casters, frames_};
  }
  return due;
}

glm::dvec3 ShadowMaps::origin_of(int cascade) const {
  return axes_ * eye_ - kept_.at(cascade).middle + glm::dvec3(0, 0, 0.5);
}

Frame ShadowMaps::from_sun(const Frame& frame, int cascade) const {
  glm::dmat4 zoom(1);
  zoom[0][0] = zoom[1][1] = zoom_of(cascade);
  if (!frame.depth.zero_to_one) {
    zoom[2][2] = 2;
    zoom[3][2] = -1;
  }
  glm::dmat4 view(axes_);
  view[3] = {origin_of(cascade), 1};
  Frame seen = frame;
  seen.uniforms.view_projection = zoom * view;
  seen.uniforms.view_right = glm::transpose(axes_)[0] * reach_;
  seen.uniforms.view_up = glm::transpose(axes_)[1] * reach_;
  seen.uniforms.soft_cut_outs = seen.uniforms.bend = 0;
  seen.cascade = {cascade, reach_ / zoom_of(cascade) + kLongestShadowMetres / frame.uniforms.metres_per_unit};
  return seen;
}

void ShadowMaps::add_to(FrameUniforms& uniforms) const {
  uniforms.to_shadow = glm::dmat4(axes_);
  static_assert(kCascades == 4, "prop_shadows.glsl tells them apart");
  for (int index = 0; index < kCascades; ++index)
    uniforms.shadow_origins[index] =
        glm::dvec4(origin_of(index), 2 * reach_ / (zoom_of(index) * std::max(kept_side_, 1)));
  uniforms.shadow_reach = static_cast<float>(reach_ * kUsedShare);
}

ShadowMaps::ShadowMaps() : empty_(make_depth_array(1, 1)) {}

double ShadowMaps::caster_reach(const World& world) {
  return (kReachMetres + kLongestShadowMetres) / world.metres_per_unit;
}

double ShadowMaps::reach_in(const World& world) { return kReachMetres / world.metres_per_unit; }

void ShadowMaps::draw_into(int cascade, int side) {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
  if (side != side_) {
    const int wanted = std::exchange(kept_side_, 0);  // nothing is kept if there is no room
    gl::Texture maps = make_depth_array(side, kCascades);
    gl::check_memory("shadow maps");
    kept_side_ = wanted;
    maps_ = std::move(maps);
    side_ = side;
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
  }
  glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, maps_.id(), 0, cascade);
  glViewport(0, 0, side, side);
}

}  // namespace overland
