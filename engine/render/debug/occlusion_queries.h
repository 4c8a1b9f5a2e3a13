#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/render/frame/frame_uniforms.h"
#include "engine/render/frame/variants.h"
#include "engine/render/gl/device.h"
#include "engine/render/gl/render_target.h"

namespace overland {

/// Finds out whether things would be seen in the last frame, which has perspective, without reading its depth back.
class OcclusionQueries {
 public:
  struct Card {
    Rect box;             ///< pixels from the picture's top left
    double distance = 0;  ///< along the view axis
  };

  static Shader shader() { return {"occlusion.vert", "occlusion.frag"}; }

  OcclusionQueries(gl::Device& device, const RenderTarget& target, const DepthRange& depth,
                   const glm::ivec2& shown_size)
      : device_(device), target_(target), depth_(depth), shown_size_(shown_size) {}

  /// In place of any question that is still open.
  void ask(std::span<const Card> cards);
  /// For each card, whether most of it is in sight. Nothing if the GPU has not got there yet, unless it `waits`.
  [[nodiscard]] std::optional<std::vector<bool>> answers(bool waits) const;

 private:
  gl::Device& device_;
  const RenderTarget& target_;
  const DepthRange& depth_;
  const glm::ivec2& shown_size_;  ///< which cards count in, whatever the target's
  Variants variants_{shader(), 0};
  gl::VertexArray no_attributes_;
  std::vector<gl::Query> queries_;
  std::vector<double> samples_;  ///< that each card covers
};

}  // namespace overland
