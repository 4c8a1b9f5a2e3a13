#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Outlines a frozen selection: the frustum that chose the chunks, and the box of each in the colour of its LOD.
class SelectionPass final : public Pass {
 public:
  explicit SelectionPass(const PassInputs& inputs);

  void prepare(const Frame& frame, DrawStats& stats) override;
  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;

 private:
  /// Corners whose numbers differ in one bit are joined.
  void add_edges(const std::array<glm::dvec3, 8>& corners, Rgba colour);

  const Layout& layout_;
  Variants variants_;
  Staging& staging_;
  StreamBuffer buffer_;
  gl::VertexArray attributes_;
  std::vector<LineEnd> ends_;
};

}  // namespace overland
