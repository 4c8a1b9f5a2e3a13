#pragma once

#include <future>

#include "engine/nature/outland.h"
#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Lets a world's land go on beyond its edge, as land that is made up (see `invent_outland`). It is part of the
/// backdrop: it hides nothing and writes no depth.
class OutlandPass final : public Pass {
 public:
  static Shader shader();

  /// Starts to survey the world on another thread. Until that is done, nothing is drawn.
  explicit OutlandPass(const PassInputs& inputs);

  void plan(const Frame& frame) override;
  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;
  void add_to(FrameUniforms& uniforms) const override;
  [[nodiscard]] bool is_settled() const override { return !survey_.valid(); }

 private:
  struct Tile {
    Box bounds;
    double distance = 0;
  };

  void collect_survey();
  void lay_tiles(const Outland& outland);

  const World& world_;
  int cells_;  ///< along a tile
  Variants variants_;
  gl::Texture heights_;
  gl::Texture colour_;
  gl::Texture normal_map_;
  glm::vec4 map_layout_{1};                ///< see outland.glsl
  std::optional<glm::vec3> plain_colour_;  ///< linear
  gl::VertexArray no_attributes_;
  std::vector<Tile> tiles_;
  std::vector<glm::vec4> seen_areas_;  ///< `areas` in outland.vert
  std::future<Outland> survey_;
};

}  // namespace overland
