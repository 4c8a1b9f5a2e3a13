#pragma once

#include <span>

#include "engine/nature/foliage.h"
#include "engine/nature/plant_model.h"

namespace overland {

/// Puts a plant together from tubes and textured cards. Lengths are in metres from the foot of its trunk.
class PlantBuilder {
 public:
  struct Joint {
    glm::vec3 at;
    float radius;
  };

  /// A cross-section of a ribbon.
  struct Rib {
    glm::vec3 middle;
    glm::vec3 left;  ///< from the middle, like the next
    glm::vec3 right;
    glm::vec3 normal;
  };

  void tube(std::span<const Joint> joints, float rank, Foliage texture = Foliage::kBark);
  /// The texture's stem runs from `foot` by `along`; `across` is half its width.
  void card(glm::vec3 foot, glm::vec3 along, glm::vec3 across, glm::vec3 normal, Foliage texture, float rank);
  /// A bent card with a fold along its stem.
  void ribbon(std::span<const Rib> ribs, Foliage texture, float rank);
  /// A triangle of a solid, which is never left out. `shades` darken its corners.
  void facet(std::span<const glm::vec3, 3> corners, std::span<const glm::vec3, 3> normals, Foliage texture,
             glm::vec3 shades = glm::vec3(1));

  /// Bakes the ambient occlusion, and scales it to a width and height of 1.
  PlantModel finish();

 private:
  void add_quads(size_t first, int columns, int rows);
  void bake_openness(glm::vec3 size);

  PlantModel model_;
};

}  // namespace overland
