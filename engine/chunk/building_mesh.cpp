#include "engine/chunk/building_mesh.h"

#include <glm/geometric.hpp>

#include "engine/support/colour.h"

namespace overland {
namespace {

/// They follow `Building::Walls`.
constexpr float kFootingPerHeight = 0.3F;  ///< walls go on below the ground, which may fall away
constexpr float kEavesPerRoofHeight = 0.14F;

/// Works in world units from the building's south-west foot.
class Builder {
 public:
  Builder(const Building& building, float spacing, BuildingMesh& mesh)
      : building_(building), spacing_(spacing), size_(building.cells * spacing), mesh_(mesh) {}

  void add_walls() {
    const std::array<glm::vec2, 5> corners{{{0, 0}, {size_.x, 0}, size_, {0, size_.y}, {0, 0}}};
    const float top = building_.wall_height;
    const float bottom = -kFootingPerHeight * top;
    for (size_t i = 0; i < 4; ++i) {
      add_face({{corners[i], bottom}, {corners[i + 1], bottom}, {corners[i + 1], top}, {corners[i], top}},
               building_.wall_colour, static_cast<int>(building_.walls), true);
    }
  }

  /// The ridge runs the long way.
  void add_roof() {
    const bool runs_east = size_.x >= size_.y;
    const glm::vec3 along = runs_east ? glm::vec3(1, 0, 0) : glm::vec3(0, 1, 0);
    const glm::vec3 across(-along.y, along.x, 0);
    const bool is_gabled = building_.roof == Building::Roof::kGabled;
    const float eaves = kEavesPerRoofHeight * building_.roof_height;
    const float length = std::max(size_.x, size_.y) / 2;
    const float width = std::min(size_.x, size_.y) / 2;
    const glm::vec3 middle(size_ / 2.0F, building_.wall_height);
    const glm::vec3 peak = middle + glm::vec3(0, 0, building_.roof_height);
    const glm::vec3 droop(0, 0, building_.roof_height * eaves / width);
    const int pattern = building_.roof == Building::Roof::kFlat ? kPavedRoof : kTiledRoof;
    for (const float side : {1.0F, -1.0F}) {
      const glm::vec3 a = along * side;
      const glm::vec3 b = across * side;
      const glm::vec3 ridge = a * (is_gabled ? length + eaves : length - width);
      const auto eave = [&](float end, float flank) {
        return middle - droop + a * (end * (length + eaves)) + b * (flank * (width + eaves));
      };
      add_face({eave(-1, -1), eave(1, -1), peak + ridge, peak - ridge}, building_.roof_colour, pattern, false);
      if (is_gabled) {
        add_face({middle + a * length - b * width, middle + a * length + b * width, peak + a * length},
                 building_.wall_colour, static_cast<int>(building_.walls), true);
      } else {
        add_face({eave(1, -1), eave(1, 1), peak + ridge}, building_.roof_colour, pattern, false);
      }
    }
  }

 private:
  /// Anticlockwise from outside, the lower edge first.
  void add_face(std::initializer_list<glm::vec3> points, Rgba colour, int pattern, bool is_wall) {
    const glm::vec3* corner = points.begin();
    const glm::vec3 right = glm::normalize(corner[1] - corner[0]);
    const glm::vec3 normal = glm::normalize(glm::cross(right, corner[2] - corner[0]));
    const glm::vec3 up = glm::cross(normal, right);
    const glm::vec3 base = (corner[0] + corner[1]) / 2.0F;
    const auto first = static_cast<uint32_t>(mesh_.vertices.size());
    for (const glm::vec3& point : points) {
      mesh_.vertices.push_back({building_.south_west + glm::vec3(glm::vec2(point) / spacing_, 0),
                                point.z,
                                {glm::dot(point - base, right), is_wall ? point.z : glm::dot(point - base, up)},
                                {glm::distance(corner[0], corner[1]), building_.wall_height},
                                colour,
                                to_rgba(normal * 127.0F + 127.0F, static_cast<float>(pattern)),
                                building_.gone_at});
    }
    for (uint32_t i = 2; i < points.size(); ++i)
      mesh_.indices.insert(mesh_.indices.end(), {first, first + i - 1, first + i});
  }

  const Building& building_;
  float spacing_;
  glm::vec2 size_;
  BuildingMesh& mesh_;
};

}  // namespace

BuildingMesh building_mesh(std::span<const Building> buildings, float spacing) {
  BuildingMesh mesh;
  for (const Building& building : buildings) {
    Builder builder(building, spacing, mesh);
    builder.add_roof();
    builder.add_walls();
  }
  return mesh;
}

void light_by_lamps(const Grid<uint8_t>& lamplight, const SampleGrid& grid, BuildingMesh& mesh) {
  constexpr uint8_t kLightBits = 0xF8;
  for (BuildingVertex& vertex : mesh.vertices) {
    // A step out from the wall, so that one which faces away from a lamp stays darker.
    const glm::vec2 outside = glm::vec2(vertex.foot) + glm::vec2(to_vec3(vertex.normal)) / 127.0F - 1.0F;
    const glm::ivec2 sample = (outside - glm::vec2(grid.first)) / static_cast<float>(grid.stride) + 0.5F;
    vertex.normal.a |= static_cast<uint8_t>(lamplight.clamped(sample.x, sample.y) & kLightBits);
  }
}

}  // namespace overland
