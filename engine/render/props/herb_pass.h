#pragma once

#include "engine/render/frame/pass.h"
#include "engine/render/frame/variants.h"
#include "engine/render/gl/texture_array.h"
#include "engine/render/store/gpu_chunk.h"
#include "engine/render/store/pass_inputs.h"

namespace overland {

/// Draws grass and other herbs on generated ground near the eye. Nothing is stored of them: it lists the plots in view,
/// and herb.vert scatters cards over each (van Muijden, "GPU-Based Procedural Placement", 2017).
class HerbPass final : public Pass {
 public:
  static Shader shader();

  explicit HerbPass(const PassInputs& inputs);

  void plan(const Frame& frame) override;
  void prepare(const Frame& frame, DrawStats& stats) override;
  void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const override;

 private:
  /// A cell, or a part of a wide one.
  struct Plot {
    glm::vec4 heights;  ///< south-west, south-east, north-west, north-east
    glm::ivec2 sample;
    int slot_and_part;  ///< its chunk's slot, and above 8 bits which part it is
    float distance;
  };

  /// Plots of one chunk that get as many cards each.
  struct Batch {
    const MapPage* page;
    int first;
    int count;
    int cards;
  };

  void add(const ResidentChunk& resident, const Frame& frame);

  Staging& staging_;
  TextureArray textures_;
  Variants variants_;
  gl::Buffer quads_;
  gl::VertexArray layout_;
  std::vector<Plot> plots_;
  bool is_sent_ = true;
  std::vector<Batch> batches_;
  StreamBuffer buffer_;
  gl::Texture texels_;
};

}  // namespace overland
