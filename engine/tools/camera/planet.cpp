#include "engine/tools/camera/planet.h"

#include <cmath>

#include <glm/geometric.hpp>

#include "engine/support/colour.h"
#include "engine/terrain/queries.h"

namespace overland {

double bend_for(const Source& source, const Camera& camera) {
  // A game's planet is made small enough for its limb to show over the whole of its map.
  const double radius_metres = source.climate() != nullptr ? 2.1e6 : 6.371e6;
  constexpr double kLeastMetres = 7000;
  const World& world = source.world();
  // Other worlds end in nothing, or have a sea that is one plane.
  if (camera.orthographic_height || world.open_water || !(world.goes_on_outside || world.sea_colour)) return 0;
  // A survey stays flat as long as it fills the picture.
  const double least = std::max(kLeastMetres / world.metres_per_unit,
                                source.climate() != nullptr ? 0 : 1.5 * glm::length(world.layout.extent().size()));
  const auto height = static_cast<float>((camera.pose.position.z - world.height_range().x) / least);
  return smooth_step(1, 2.5F, height) * world.metres_per_unit / (2 * radius_metres);
}

Ray ray_to_level(const Camera& camera, glm::dvec2 pixel, double level) {
  const Ray ray = camera.ray_through(pixel);
  if (camera.bend == 0) return ray;
  const glm::dvec3 way = ray.direction;
  const double curve = camera.bend / camera.exaggeration * (way.x * way.x + way.y * way.y);
  const double drop = ray.origin.z - level;
  const double square = way.z * way.z - 4 * curve * drop;
  if (way.z >= 0 || square < 0) return {ray.origin, glm::normalize(glm::dvec3(way.x, way.y, 1e-9))};  // over the limb
  return {ray.origin, glm::normalize(way + glm::dvec3(0, 0, curve * 2 * drop / (std::sqrt(square) - way.z)))};
}

std::optional<glm::dvec3> ground_under(const Source& source, const Camera& camera, glm::dvec2 pixel) {
  constexpr int kRefinements = 3;
  std::optional<glm::dvec3> ground = cast_ray(source, ray_to_level(camera, pixel, source.world().height_range().x));
  for (int i = 0; i < kRefinements && ground && camera.bend > 0; ++i)
    ground = cast_ray(source, ray_to_level(camera, pixel, ground->z));
  return ground;
}

}  // namespace overland
