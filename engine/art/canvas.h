#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "formats/image/image.h"

namespace overland {

/// A square of ground that repeats seamlessly, with the brushes that patterns are made of. It holds a tone, which
/// multiplies the final colour, and a height from 0 to 1. Lengths are shares of the square's side.
class Canvas {
 public:
  Canvas(int side, uint32_t seed);

  /// Fractal noise: the tone is multiplied by 1 + noise * `tone`, and the height gains noise * `height`.
  struct Clouds {
    glm::ivec2 waves{4};
    int octaves = 3;
    glm::vec3 tone{0.2F};
    float height = 0;
  };
  Canvas& clouds(const Clouds& brush);

  /// Blocks of every size with flat faces, like broken rock. The tone follows the height.
  Canvas& crags(const Clouds& brush);

  /// Rounded marks at random places: blades, leaves, pebbles.
  struct Dabs {
    int count = 100;
    glm::vec2 radii{0.02F};  ///< along and across
    glm::vec3 tone{1};
    float tone_spread = 0.2F;
    float turn_spread = 1;  ///< 0 points all of them north; 1, anywhere
    float height = 0.3F;
  };
  Canvas& dabs(const Dabs& brush);

  /// Pieces with joints between them.
  struct Paving {
    glm::ivec2 pieces{4};
    float joint = 0.01F;  ///< half its width
    float bevel = 0.02F;
    glm::vec3 joint_tone{0.45F};
    float tone_spread = 0.2F;
    float wobble = 0.01F;
  };
  Canvas& stones(const Paving& brush);                      ///< irregular
  Canvas& courses(const Paving& brush, float row_shift);    ///< rectangles; odd rows move by a share of one
  Canvas& rings(const Paving& brush, int rings_per_piece);  ///< concentric circles, cut like a cake

  /// Thin wandering lines.
  Canvas& veins(int waves, float width, glm::vec3 tone, float height);
  /// Wavy parallel ridges that run north to south; the crests get `tone`.
  Canvas& furrows(int count, float wobble, glm::vec3 tone, float height);
  /// Lights the heights from the north-west.
  Canvas& emboss(float strength);

  /// The picture, scaled to have the mean `colour`. Alpha holds the height.
  [[nodiscard]] Image finish(Rgba colour) const;
  /// Red is the tone, with a mean of 128, and green and blue are a normal map for heights of that `depth`.
  [[nodiscard]] Image finish_as_relief(float depth) const;

 private:
  struct Texel {
    glm::vec3 tone{1};
    float height = 0.5F;
  };
  /// Where a point lies in a paving.
  struct Piece {
    glm::ivec2 id;
    float to_edge;
  };

  template <typename Paint>
  Canvas& each_texel(const Paint& paint);
  template <typename Locate>
  Canvas& pave(const Paving& brush, const Locate& locate);
  Texel& wrapped(int x, int y) { return texels_(x & (side_ - 1), y & (side_ - 1)); }
  uint32_t next_seed() { return seed_ = seed_ * 747'796'405 + 2'891'336'453U; }

  int side_;  ///< a power of two
  uint32_t seed_;
  Grid<Texel> texels_;
};

}  // namespace overland
