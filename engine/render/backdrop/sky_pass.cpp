#include "engine/render/backdrop/sky_pass.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "engine/art/clouds.h"
#include "engine/support/image_filters.h"

// Rows and columns of the picture run from -1 to 1, upwards and to the right. The camera never rolls.
namespace overland {
namespace {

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

}  // namespace

SkyPass::Variant::Variant(const std::vector<std::string>& defines)
    : program("sky.vert", "sky.frag", defines),
      far_depth(program.uniform("far_depth")),
      area(program.uniform("area")),
      cells(program.uniform("cells")) {}

SkyPass::SkyPass(const World& world, const QualitySettings& quality)
    : world_(world),
      is_coarse_(!quality.fine_sky),
      above_(air_defines(quality, {"ABOVE", is_coarse_ ? "PER_VERTEX" : "PER_PIXEL"})),
      below_(air_defines(quality, {world.sea_colour ? "SEA"
                                   : is_coarse_     ? "PER_VERTEX"
                                                    : "PER_PIXEL"})),
      stars_("stars.vert", "line.frag", air_defines(quality)) {
  if (is_coarse_) {
    around_sun_.emplace(std::vector<std::string>{"ABOVE"});
    return;
  }
  std::vector<Image> levels{paint_weather_noise()};
  clear_spot_ = clearest_spot(levels[0]);
  while (levels.back().width() > 1) levels.push_back(halved(levels.back()));
  weather_noise_ = gl::make_texture(levels, {.minify = GL_LINEAR_MIPMAP_LINEAR, .wrap = GL_REPEAT});
}

void SkyPass::bind_weather() const {
  if (weather_noise_) gl::bind(gl::kWeatherUnit, GL_TEXTURE_2D, weather_noise_);
}

void SkyPass::draw_stars(const Camera& camera, const DepthRange& depth, DrawStats& stats) const {
  constexpr int kStars = 9000;
  stars_.use();
  glUniform1f(stars_.uniform("far_depth"), depth.zero_to_one ? 0.0F : -1.0F);
  glUniform1f(stars_.uniform("point_pixels"), std::max(static_cast<float>(camera.size.y) / 900, 1.0F));
  glEnable(GL_PROGRAM_POINT_SIZE);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  glDrawArrays(GL_POINTS, 0, kStars);
  glDisable(GL_BLEND);
  glDisable(GL_PROGRAM_POINT_SIZE);
  ++stats.draws;
}

/// A ray that gets down to the world's lowest level without leaving its extent has met ground.
float SkyPass::highest_covered_row(const Camera& camera, float horizon) const {
  constexpr int kHalvings = 7;
  const Rect extent = world_.layout.extent();
  const auto is_covered = [&](float row) {
    const auto ends_inside = [&](int column) {
      const Ray ray = camera.ray_through({column, (1.0 - row) / 2 * camera.size.y});
      return ray.direction.z < 0 && extent.contains(ray.origin) &&
             extent.contains(ray.at((world_.lowest - ray.origin.z) / ray.direction.z));
    };
    return ends_inside(0) && ends_inside(camera.size.x);
  };
  float covered = -1;
  if (!world_.is_solid || camera.pose.position.z <= world_.lowest || !is_covered(covered)) return covered;
  float step = horizon - covered;
  for (int i = 0; i < kHalvings; ++i) {
    step /= 2;
    if (is_covered(covered + step)) covered += step;
  }
  return covered;
}

void SkyPass::draw(const Camera& camera, const FrameUniforms& frame, const DepthRange& depth,
                   std::optional<float> skyline, DrawStats& stats) const {
  const auto fill = [&](const Variant& shader, glm::vec4 area, glm::ivec2 cells) {
    if (area.x == area.z || area.y == area.w) return;
    shader.program.use();
    glUniform1f(shader.far_depth, depth.zero_to_one ? 0.0F : -1.0F);
    glUniform4fv(shader.area, 1, &area.x);
    glUniform2f(shader.cells, static_cast<float>(cells.x), static_cast<float>(cells.y));
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 2 * (cells.x + 1), cells.y);
    ++stats.draws;
    stats.triangles += size_t{2} * cells.x * cells.y;
  };
  glBindVertexArray(no_attributes_.id());
  glDepthFunc(GL_GEQUAL);
  glDepthMask(GL_FALSE);
  glDisable(GL_CULL_FACE);
  const float horizon =
      std::clamp(-frame.view_forward.z / std::max(frame.view_up.z * frame.perspective, 1e-6F), -1.0F, 1.0F);
  fill(above_, {-1, horizon, 1, 1}, is_coarse_ ? kGrid : kOneCell);
  if (const std::optional<glm::vec4> area = sun_area(frame); area && around_sun_)
    fill(*around_sun_, glm::max(*area, {-1, horizon, -1, horizon}), kOneCell);
  if (frame.stars > 0 && frame.perspective > 0 && horizon < 1) draw_stars(camera, depth, stats);
  const float covered =
      skyline ? std::max(highest_covered_row(camera, horizon), row_at(*skyline * frame.exaggeration, frame)) : -1;
  fill(below_, {-1, horizon, 1, std::min(covered, horizon)}, is_coarse_ && !world_.sea_colour ? kGrid : kOneCell);
  glEnable(GL_CULL_FACE);
  glDepthMask(GL_TRUE);
  glDepthFunc(GL_GREATER);
}

}  // namespace overland
