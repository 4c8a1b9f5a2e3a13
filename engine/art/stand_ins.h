#pragma once

#include <span>

#include "engine/art/patterns.h"
#include "engine/kit/layer_mixer.h"

namespace overland {

/// Generated pictures for a world of layers. One picture serves every look of its pattern, since a layer's colour comes
/// from the chunk's colour map.
class StandIns {
 public:
  /// Appends a picture for each pattern among `looks` to `pictures`.
  StandIns(std::span<const Look> looks, int side, std::vector<Image>& pictures);

  /// The pattern must be one of those given.
  [[nodiscard]] LayerPaint paint_for(const Look& look) const;
  /// By picture, from its first.
  [[nodiscard]] std::span<const Pattern> patterns() const { return patterns_; }

 private:
  std::vector<Pattern> patterns_;
  std::array<int, static_cast<size_t>(Pattern::kMarble) + 1> picture_of_{};
};

}  // namespace overland
