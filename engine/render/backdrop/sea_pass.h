#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws a world's `open_water` as one plane across the picture. It writes no depth, so that where there is no ground,
/// none is measured. The part under the ground, which shows through holes and beneath edges, is backdrop.
class SeaPass final : public Pass {
 public:
  static Shader shader() {
    return {"sea.vert",
            "sea.frag",
            flag::kLighting | flag::kFineWaves | flag::kReflections,
            {{"inland_map", 0}, {"picture", kPictureUnit}, {"scene_depth", kSceneDepthUnit}}};
  }

  /// The world must have open water.
  explicit SeaPass(const PassInputs& inputs);

  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;
  [[nodiscard]] bool reads_picture(const Frame& frame) const override { return frame.quality.reflections; }

 private:
  OpenWater water_;
  Variants variants_;
  gl::Texture inland_;
  glm::vec4 to_map_{0};
  gl::VertexArray no_attributes_;
};

}  // namespace overland
