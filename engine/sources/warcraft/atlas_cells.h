#pragma once

#include "engine/sources/warcraft/map.h"

namespace overland::warcraft {

constexpr int kCellSide = 128;

/// The cells of one ground texture, each a picture of its own so that none can bleed into another. They are cut from
/// its atlas or, if it has none, generated.
class AtlasCells {
 public:
  /// `texture` must outlive it.
  explicit AtlasCells(const GroundTexture& texture);

  /// Full cells are opaque; the others are premultiplied by their alpha.
  [[nodiscard]] Image cell(int number) const;

 private:
  [[nodiscard]] Image variation(int number) const;
  [[nodiscard]] Image transition(int corners) const;

  const GroundTexture& texture_;
  Image plain_;  ///< these three only if it is generated
  Image other_;
  Grid<float> raggedness_;
};

/// A cliff's face, as a picture that repeats along it.
Image wall_picture(const CliffTexture& cliff);

}  // namespace overland::warcraft
