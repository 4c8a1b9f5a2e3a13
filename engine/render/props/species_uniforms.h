#pragma once

#include "engine/nature/nature.h"
#include "engine/nature/species.h"
#include "engine/render/frame/frame.h"
#include "engine/render/frame/variants.h"

namespace overland {

/// What grown_plant.glsl knows of a world's plants.
class SpeciesUniforms {
 public:
  /// A crag is a mesh so many times as far off as a tree of its size, since an impostor would slide through its slope.
  static constexpr float kCragReach = 5;

  /// With those that the shader has of its own.
  static std::vector<std::string> constants(std::vector<std::string> own) {
    own.insert(own.end(),
               {shader_constant("SPECIES", kSpeciesKinds), shader_constant("FIRST_BUILT", 1.0 * int{kBridgeSpan}),
                shader_constant("CRAG", kCrag), shader_constant("CRAG_REACH", kCragReach),
                shader_constant("IN_WOOD", 1.0 * Nature::kInWood)});
    return own;
  }

  explicit SpeciesUniforms(const Nature& nature) {
    for (const PlantModel& model : nature.plants)
      values_.insert(values_.end(), {{model.leaves, model.radius}, {model.bark, model.sway}});
  }

  void set(const gl::Program& program, const Frame& frame) const {
    program.set("species", values_);
    program.set("wood_sparseness", static_cast<float>(frame.quality.wood_sparseness));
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
