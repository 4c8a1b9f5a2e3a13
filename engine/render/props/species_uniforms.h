#pragma once

#include "engine/nature/nature.h"
#include "engine/nature/species.h"
#include "engine/render/frame/frame.h"
#include "engine/render/frame/variants.h"

namespace overland {

/// What grown_plant.glsl knows of a world's plants.
class SpeciesUniforms {
 public:
  static std::string constant() { return shader_constant("SPECIES", kSpeciesKinds); }

  explicit SpeciesUniforms(const Nature& nature) {
    for (const PlantModel& model : nature.plants)
      values_.insert(values_.end(), {{model.leaves, model.radius}, {model.bark, model.sway}});
  }

  void set(const gl::Program& program, const Frame& frame) const {
    program.set("species", values_);
    program.set("mesh_pixels", static_cast<float>(mesh_pixels(frame)));
  }

  /// A map from above has impostors alone.
  static double mesh_pixels(const Frame& frame) {
    return frame.camera().orthographic_height ? 1e9 : frame.quality.mesh_pixels;
  }

 private:
  std::vector<glm::vec4> values_;
};

}  // namespace overland
