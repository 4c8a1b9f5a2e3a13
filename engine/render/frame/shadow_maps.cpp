#include "engine/render/frame/shadow_maps.h"

#include <algorithm>

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "engine/render/gl/program.h"

namespace overland {
namespace {

constexpr int kGrowth = 3;  ///< from one cascade to the next; repeated in prop_shadows.glsl
constexpr int kSide = ShadowMaps::kSide;

constexpr double kReachMetres = 1900;
constexpr double kLongestShadowMetres = 300;

/// From eye-relative positions to the widest map: x and y from -1 to 1, and z from 0 to 1 towards the sun. It moves in
/// whole texels, or the edges of shadows would crawl.
glm::dmat4 sun_view(glm::dvec3 eye, glm::dvec3 right, glm::dvec3 up, double reach) {
  const auto across = [&](glm::dvec3 axis) {
    const double texels = glm::dot(eye, axis) / reach * kSide / 2;
    return glm::dvec4(axis / reach, (texels - std::round(texels)) * 2 / kSide);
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

}  // namespace

ShadowMaps::ShadowMaps() : empty_(make_depth_array(1, 1)) {}

double ShadowMaps::caster_reach(const World& world) {
  return (kReachMetres + kLongestShadowMetres) / world.metres_per_unit;
}

double ShadowMaps::reach_in(const World& world) { return kReachMetres / world.metres_per_unit; }

void ShadowMaps::bind_empty() const { gl::bind(gl::kShadowUnit, GL_TEXTURE_2D_ARRAY, empty_); }

void ShadowMaps::allocate() {
  maps_ = make_depth_array(kSide, kCascades);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
  glDrawBuffer(GL_NONE);
  glReadBuffer(GL_NONE);
}

void ShadowMaps::update(std::span<ResidentChunk* const> chunks, const Camera& camera, const DepthRange& depth,
                        FrameUniforms& frame, const DrawProps& draw_props) {
  const double reach = kReachMetres / frame.metres_per_unit;
  if (!maps_) allocate();
  bind_empty();
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
  glViewport(0, 0, kSide, kSide);

  const glm::dvec3 sun = frame.sun_direction;
  const glm::dvec3 right = glm::normalize(glm::dvec3(-sun.y, sun.x, 0));
  const glm::dvec3 up = glm::cross(sun, right);
  FrameUniforms from_sun = frame;
  from_sun.view_right = right;
  from_sun.view_up = up;
  const glm::dmat4 view = sun_view(camera.pose.position * camera.stretch(), right, up, reach);
  double nearest = reach;
  for (const ResidentChunk* resident : chunks)
    nearest = std::min(nearest, glm::length(resident->chunk.visible_bounds.gap(camera.pose.position) *
                                            glm::min(camera.stretch(), 1.0)));
  glm::dmat4 zoom(1);
  if (!depth.zero_to_one) {
    zoom[2][2] = 2;
    zoom[3][2] = -1;
  }
  for (int cascade = 0; cascade < kCascades; ++cascade) {
    const double radius = reach / zoom[0][0];
    if (radius < nearest) break;  // it would never be read
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, maps_.id(), 0, cascade);
    glClear(GL_DEPTH_BUFFER_BIT);
    from_sun.view_projection = zoom * view;
    draw_props(cascade, radius + kLongestShadowMetres / frame.metres_per_unit, from_sun);
    zoom[1][1] = zoom[0][0] *= kGrowth;
  }
  gl::bind(gl::kShadowUnit, GL_TEXTURE_2D_ARRAY, maps_);
  frame.to_shadow = view;
  frame.shadow_reach = static_cast<float>(reach);
}

}  // namespace overland
