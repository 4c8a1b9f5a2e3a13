#include "engine/terrain/objects.h"

#include <cmath>

#include <glm/trigonometric.hpp>

namespace overland {

size_t ObjectModel::bytes() const {
  size_t sum = sizeof(ObjectModel);
  for (const ModelMesh& mesh : meshes) {
    sum += mesh.vertices.size() * sizeof(ModelVertex);
    for (const ModelPart& part : mesh.parts)
      sum += part.indices.size() * sizeof(uint32_t) + (part.picture ? part.picture->bytes() : 0);
  }
  return sum;
}

glm::vec3 PlacedObject::placed(glm::vec3 in_model) const {
  const glm::vec3 scaled = in_model * scale;
  const float cosine = std::cos(glm::radians(angle));
  const float sine = std::sin(glm::radians(angle));
  return {cosine * scaled.x - sine * scaled.y, sine * scaled.x + cosine * scaled.y, scaled.z};
}

}  // namespace overland
