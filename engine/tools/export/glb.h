#pragma once

#include <string>

#include "engine/terrain/objects.h"
#include "formats/byte_reader.h"
#include "formats/image/image.h"

namespace overland {

struct GlbModel {
  std::string name;
  std::vector<glm::vec3> corners;  ///< three to a triangle, in world positions; not empty
  Rect textured_area;
  Image texture;  ///< laid on from above, north up
  double metres_per_unit = 1;
  const ObjectSet* object_set = nullptr;  ///< that `objects` come from
  std::vector<PlacedObject> objects{};
};

/// Binary glTF 2.0. Vertices keep the world's numbers as (x, z, -y), and the node scales them to metres.
Bytes encode_glb(const GlbModel& model);

}  // namespace overland
