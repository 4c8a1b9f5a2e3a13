#include "engine/sources/tes/references/navmesh_overlay.h"

#include <cmath>

#include <glm/geometric.hpp>

#include "engine/kit/occupancy.h"
#include "engine/support/colour.h"
#include "formats/tes/navmesh.h"

namespace overland::tes {
namespace {

constexpr size_t kTriangleCacheBytes = size_t{16} << 20;
constexpr float kNearGround = 64;  ///< units, like the next
constexpr float kEdgeWidth = 12;
constexpr Rgba kOnGroundColour{70, 200, 110, 150};
constexpr Rgba kAboveGroundColour{255, 150, 40, 170};
constexpr Rgba kBelowGroundColour{90, 120, 255, 170};

}  // namespace

Overlay NavmeshOverlay::legend() {
  return {"navmesh",
          "Where actors can walk",
          {{kOnGroundColour, "within 64 units of the land"},
           {kAboveGroundColour, "above it, as on floors and bridges"},
           {kBelowGroundColour, "below it"}}};
}

NavmeshOverlay::NavmeshOverlay(const LoadOrder& order, FormKey world, const WarningLog& log)
    : order_(order), world_(world), log_(log), triangles_(kTriangleCacheBytes) {}

const NavmeshOverlay::ByCell& NavmeshOverlay::stored() const {
  return stored_.get([&] {
    std::map<FormKey, std::pair<int, const NavmeshRecord*>> winners;
    for (int number = 0; number < std::ssize(order_.plugins); ++number) {
      const Plugin& plugin = order_.plugins[number];
      for (const NavmeshRecord& record : plugin.file->objects().navmeshes) {
        if (plugin.key_of(record.world) == world_) winners[plugin.key_of(record.id)] = {number, &record};
      }
    }
    ByCell cells;
    for (const auto& [key, winner] : winners) {
      if (const auto& cell = winner.second->cell) cells[*cell].push_back({winner.first, winner.second->place});
    }
    return cells;
  });
}

NavmeshOverlay::Triangles NavmeshOverlay::decode(const std::vector<Stored>& meshes) const {
  Triangles triangles;
  for (const auto& [plugin, place] : meshes) {
    const PluginFile& file = *order_.plugins[plugin].file;
    const std::string name = file.path().string();
    try {
      const Navmesh mesh = decode_navmesh(unpack_body(file.read(place), place.is_compressed, name).bytes, name);
      const auto point = [&](uint16_t corner) {
        return glm::vec3(mesh.vertices[corner][0], mesh.vertices[corner][1], mesh.vertices[corner][2]);
      };
      for (const auto& [a, b, c] : mesh.triangles) triangles.all.push_back({point(a), point(b), point(c)});
    } catch (const InputError& error) {
      log_.add(std::string(error.what()) + "; that navmesh is not shown");
    }
  }
  return triangles;
}

Rgba NavmeshOverlay::colour_at(glm::ivec2 cell, glm::vec3 ground) const {
  const auto meshes = stored().find({cell.x, cell.y});
  if (meshes == stored().end()) return kTransparent;
  const std::shared_ptr<const Triangles> triangles =
      triangles_.get(packed(cell), [&] { return decode(meshes->second); });
  Rgba colour = kTransparent;
  float nearest = HUGE_VALF;
  for (const std::array<glm::vec3, 3>& corners : triangles->all) {
    const glm::vec3 a = corners[0] - ground;
    const glm::vec3 b = corners[1] - ground;
    const glm::vec3 c = corners[2] - ground;
    // Barycentric weights, each twice the area over the opposite side.
    const glm::vec3 areas(b.x * c.y - b.y * c.x, c.x * a.y - c.y * a.x, a.x * b.y - a.y * b.x);
    if (std::min({areas.x, areas.y, areas.z}) < 0 && std::max({areas.x, areas.y, areas.z}) > 0) continue;
    const float above = glm::dot(areas, glm::vec3(a.z, b.z, c.z)) / (areas.x + areas.y + areas.z);
    if (!(std::abs(above) < nearest)) continue;
    nearest = std::abs(above);
    colour = nearest <= kNearGround ? kOnGroundColour : above > 0 ? kAboveGroundColour : kBelowGroundColour;
    const glm::vec3 to_sides = glm::abs(areas) / glm::vec3(glm::length(glm::vec2(c - b)), glm::length(glm::vec2(a - c)),
                                                           glm::length(glm::vec2(b - a)));
    if (std::min({to_sides.x, to_sides.y, to_sides.z}) < kEdgeWidth)
      colour = to_rgba(to_vec3(colour) * 0.45F, colour.a);
  }
  return colour;
}

}  // namespace overland::tes
