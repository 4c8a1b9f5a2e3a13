#include "engine/render/props/object_picking.h"

#include <utility>

#include <glm/geometric.hpp>

#include "engine/render/props/object_list.h"

namespace overland {
namespace {

/// `ray.direction` may have any length.
bool meets(const Ray& ray, const Box& box, double farthest) {
  double from = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double step = ray.direction[axis] != 0 ? ray.direction[axis] : 1e-30;
    const double a = (box.min[axis] - ray.origin[axis]) / step;
    const double b = (box.max[axis] - ray.origin[axis]) / step;
    from = std::max(from, std::min(a, b));
    farthest = std::min(farthest, std::max(a, b));
  }
  return from <= farthest;
}

/// Möller and Trumbore, 1997. `nearest` stays as it is if no triangle is nearer.
double first_hit(const Ray& ray, const ModelMesh& mesh, double nearest) {
  for (const ModelPart& part : mesh.parts) {
    for (size_t i = 0; !part.only_at_night && i + 2 < part.indices.size(); i += 3) {
      const auto corner = [&](size_t k) { return glm::dvec3(mesh.vertices[part.indices[i + k]].position); };
      const glm::dvec3 across = glm::cross(ray.direction, corner(2) - corner(0));
      const glm::dvec3 upright = glm::cross(ray.origin - corner(0), corner(1) - corner(0));
      const glm::dvec3 hit = glm::dvec3(glm::dot(ray.origin - corner(0), across), glm::dot(ray.direction, upright),
                                        glm::dot(corner(2) - corner(0), upright)) /
                             glm::dot(corner(1) - corner(0), across);
      if (hit.x >= 0 && hit.y >= 0 && hit.x + hit.y <= 1 && hit.z > 0) nearest = std::min(nearest, hit.z);
    }
  }
  return nearest;
}

}  // namespace

std::optional<PlacedObject> pick_object(std::span<ResidentChunk* const> chunks, const Camera& camera, glm::dvec2 pixel,
                                        double farthest) {
  // Objects keep their size in the stretched world, so that is where they are tested.
  const Ray ray = camera.ray_through(pixel);
  const glm::dvec3 direction = ray.direction * camera.stretch();
  std::optional<PlacedObject> found;
  for (const ResidentChunk* resident : chunks) {
    const ChunkObjects& all = GpuChunk::of(*resident).objects;
    for (const PropGroup& group : all.groups) {
      const glm::dvec3 slack(0, 0,
                             (group.bounds.max.z - group.bounds.min.z) * std::max(1 / camera.exaggeration - 1, 0.0));
      if (!meets(ray, {group.bounds.min - slack, group.bounds.max + slack}, farthest)) continue;
      for (const DrawnObject& drawn : std::span(all.objects).subspan(group.first, group.count)) {
        const DrawnModel& model = *all.models[drawn.model];
        const glm::dvec2 facing = model.faces_viewer ? facing_viewer(camera) : drawn.facing;
        const auto to_model = [&](glm::dvec3 v) {
          return glm::dvec3(v.x * facing.x + v.y * facing.y, v.y * facing.x - v.x * facing.y, v.z) /
                 glm::dvec3(drawn.object.scale);
        };
        const glm::dvec3 from_foot = (ray.origin - drawn.object.position) * camera.stretch();
        const Ray local{to_model(from_foot), to_model(direction)};
        if (drawn.cull_size() < camera.pixel_size(glm::length(from_foot)) || !meets(local, model.bounds, farthest))
          continue;
        const double hit = first_hit(local, model.levels[0], farthest);
        if (std::exchange(farthest, hit) != hit) found = drawn.object;
      }
    }
  }
  return found;
}

}  // namespace overland
