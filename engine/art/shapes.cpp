#include "engine/art/shapes.h"

namespace overland {

const Shape* shape_named(std::string_view name) {
  for (const auto family : {plant_shapes(), rock_shapes(), structure_shapes(), building_shapes(), figure_shapes()}) {
    for (const Shape& shape : family) {
      if (shape.name == name) return &shape;
    }
  }
  return nullptr;
}

ObjectModel stand_in_model(const Shape& shape, const ShapeLook& look) {
  ObjectModel model{.meshes = {}, .is_stand_in = true};
  for (int level = 0; level < 3; ++level) {
    MeshBuilder mesh(level, look.seed);
    shape.build(mesh, look);
    if (look.turn != 0) mesh.spin(look.turn);
    model.meshes.push_back(mesh.finish());
  }
  return model;
}

}  // namespace overland
