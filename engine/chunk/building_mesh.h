#pragma once

#include "engine/terrain/surface.h"

namespace overland {

/// The patterns of building.frag that follow those of `Building::Walls`.
constexpr int kTiledRoof = 4;
constexpr int kPavedRoof = 5;

struct BuildingVertex {
  glm::vec3 foot{0};     ///< (sample x, sample y, the building's ground height)
  float rise = 0;        ///< above the foot
  glm::vec2 on_face{0};  ///< world units from the face's middle, and up it
  glm::vec2 face_size{0};
  Rgba colour;  ///< alpha is 0 in shadow
  Rgba normal;  ///< from -1 at 0 to 1 at 254; alpha is the pattern in building.frag, and above its three bits the
                ///< lamplight
  float cull_size = 0;
};

/// A chunk's buildings, one after the other.
struct BuildingMesh {
  static constexpr size_t kIndicesEach = 42;

  std::vector<BuildingVertex> vertices;
  std::vector<uint32_t> indices;
};

/// `spacing` is the world's.
BuildingMesh building_mesh(std::span<const Building> buildings, float spacing);

/// `lamplight` is per sample of `grid`.
void light_by_lamps(const Grid<uint8_t>& lamplight, const SampleGrid& grid, BuildingMesh& mesh);

}  // namespace overland
