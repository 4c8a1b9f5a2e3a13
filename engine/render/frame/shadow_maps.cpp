#include "engine/render/frame/shadow_maps.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

namespace overland {
namespace {

constexpr double kReachMetres = 1900;
constexpr double kLongestShadowMetres = 300;

/// From eye-relative positions to the widest map: x and y from -1 to 1, and z from 0 to 1 towards the sun. It moves in
/// whole texels, or the edges of shadows would crawl.
glm::dmat4 sun_view(glm::dvec3 eye, glm::dvec3 right, glm::dvec3 up, double reach, int side) {
  const auto across = [&](glm::dvec3 axis) {
    const double texels = glm::dot(eye, axis) / reach * side / 2;
    return glm::dvec4(axis / reach, (texels - std::round(texels)) * 2 / side);
  };
  const double depth = 2 * reach * (1 + kLongestShadowMetres / kReachMetres);
  return glm::transpose(
      glm::dmat4(across(right), across(up), glm::dvec4(glm::cross(right, up) / depth, 0.5), glm::dvec4(0, 0, 0, 1)));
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

ShadowMaps::Fit::Fit(const Frame& frame) : frame_(frame), reach_(kReachMetres / frame.uniforms.metres_per_unit) {
  const Camera& camera = frame.camera();
  const glm::dvec3 sun = frame.uniforms.sun_direction;
  right_ = glm::normalize(glm::dvec3(-sun.y, sun.x, 0));
  up_ = glm::cross(sun, right_);
  widest_ = sun_view(camera.pose.position * camera.stretch(), right_, up_, reach_, frame.quality.shadow_side);
  double nearest = reach_;
  for (const ResidentChunk* resident : frame.chunks)
    nearest = std::min(nearest, glm::length(resident->chunk.visible_bounds.gap(camera.pose.position) *
                                            glm::min(camera.stretch(), 1.0)));
  while (count_ < kCascades && reach_ / zoom_of(count_) >= nearest) ++count_;
}

Cascade ShadowMaps::Fit::cascade(int index) const {
  return {index, reach_ / zoom_of(index) + kLongestShadowMetres / frame_.uniforms.metres_per_unit};
}

FrameUniforms ShadowMaps::Fit::from_sun(int index) const {
  glm::dmat4 zoom(1);
  zoom[0][0] = zoom[1][1] = zoom_of(index);
  if (!frame_.depth.zero_to_one) {
    zoom[2][2] = 2;
    zoom[3][2] = -1;
  }
  FrameUniforms uniforms = frame_.uniforms;
  uniforms.view_projection = zoom * widest_;
  uniforms.view_right = right_;
  uniforms.view_up = up_;
  uniforms.soft_cut_outs = 0;
  return uniforms;
}

void ShadowMaps::Fit::add_to(FrameUniforms& uniforms) const {
  uniforms.to_shadow = widest_;
  uniforms.shadow_reach = static_cast<float>(reach_);
}

ShadowMaps::ShadowMaps() : empty_(make_depth_array(1, 1)) {}

double ShadowMaps::caster_reach(const World& world) {
  return (kReachMetres + kLongestShadowMetres) / world.metres_per_unit;
}

double ShadowMaps::reach_in(const World& world) { return kReachMetres / world.metres_per_unit; }

void ShadowMaps::draw_into(int cascade, int side) {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
  if (side != side_) {
    gl::Texture maps = make_depth_array(side, kCascades);
    gl::check_memory("shadow maps");
    maps_ = std::move(maps);
    side_ = side;
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
  }
  glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, maps_.id(), 0, cascade);
  glViewport(0, 0, side, side);
}

}  // namespace overland
