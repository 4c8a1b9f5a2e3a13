#pragma once

#include <future>

#include "engine/chunk/overview.h"
#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Lets a world's land go on beyond its edge, as a pale and bent mirror image that fades out. It is part of the
/// backdrop: it hides nothing and writes no depth.
class OutlandPass final : public Pass {
 public:
  static Shader shader();

  /// Starts to survey the world on another thread. Until that is done, nothing is drawn.
  explicit OutlandPass(const PassInputs& inputs);

  void plan(const Frame& frame) override;
  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;
  [[nodiscard]] bool is_settled() const override { return !survey_.valid(); }

 private:
  struct Tile {
    Box bounds;
    double distance = 0;
  };

  void collect_survey();
  void lay_tiles(const Overview& overview);

  const World& world_;
  int cells_;  ///< along a tile
  Variants variants_;
  gl::Texture heights_;
  gl::Texture colour_;
  gl::Texture normal_map_;
  glm::vec2 map_spacing_{1};
  gl::VertexArray no_attributes_;
  std::vector<Tile> tiles_;
  std::vector<glm::vec4> seen_areas_;  ///< `areas` in outland.vert
  std::future<Overview> survey_;
};

}  // namespace overland
