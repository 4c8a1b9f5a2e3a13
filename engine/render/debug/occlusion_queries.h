#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/render/frame/frame_uniforms.h"
#include "engine/render/gl/program.h"
#include "engine/render/gl/render_target.h"

namespace overland {

/// Finds out whether things would be seen in the last frame, which has perspective, without reading its depth back.
class OcclusionQueries {
 public:
  struct Card {
    Rect box;             ///< pixels from the picture's top left
    double distance = 0;  ///< along the view axis
  };

  OcclusionQueries(const RenderTarget& target, const DepthRange& depth)
      : target_(target), depth_(depth), program_("occlusion.vert", "occlusion.frag") {}

  /// In place of any question that is still open.
  void ask(std::span<const Card> cards);
  /// For each card, whether most of it is in sight. Nothing if the GPU has not got there yet, unless it `waits`.
  [[nodiscard]] std::optional<std::vector<bool>> answers(bool waits) const;

 private:
  const RenderTarget& target_;
  const DepthRange& depth_;
  gl::Program program_;
  gl::VertexArray no_attributes_;
  std::vector<gl::Query> queries_;
  std::vector<double> samples_;  ///< that each card covers
};

}  // namespace overland
