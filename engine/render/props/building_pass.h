#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/props/prop_pass.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws all buildings with one call: boxes with roofs, whose walls are procedural textures.
class BuildingPass final : public PropPass {
 public:
  static Shader shader();

  explicit BuildingPass(const PassInputs& inputs);

  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;

 private:
  const ChunkStore& store_;
  Variants variants_;
};

}  // namespace overland
