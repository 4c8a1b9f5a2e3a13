#pragma once

#include "engine/stream/outlook.h"
#include "engine/stream/resident_chunk.h"

namespace overland {

/// A box in world units from the eye, with heights as they are stored.
struct EyeBox {
  glm::vec3 centre{0};
  glm::vec3 half{0};
};

/// Horizon culling: occlusion by hills. The view is cut into upright columns, and crossed by fences at growing depths.
/// Along a fence the drawn ground is nowhere lower than a known height, so a ray that passes under that has met the
/// ground. It holds for every eye of an outlook, since the hills are shrunk by the eye's reach (Wonka, Wimmer and
/// Schmalstieg, 2000).
class HorizonCuller {
 public:
  struct Fineness {
    int columns = 64;
    int fence_bits = 2;  ///< there are 2 to this many fences for each doubling of the depth
  };

  /// `root` holds this frame's selection, in a world with ground all over.
  void update(const ResidentChunk& root, const Layout& layout, const Outlook& outlook, Fineness fineness);
  /// Makes it hide nothing.
  void clear() { fences_ = 0; }

  /// The outlook's middle one, from which `hides` takes boxes to count.
  [[nodiscard]] glm::dvec3 eye() const { return eye_; }
  /// What lies outside every picture may count as hidden too.
  [[nodiscard]] bool hides(const EyeBox& box) const;
  /// Every ray in the picture that rises by less than this per depth meets ground. It may be minus infinity.
  [[nodiscard]] float lowest_skyline() const;

 private:
  [[nodiscard]] int fence_before(float depth) const;
  [[nodiscard]] float depth_of(int fence) const;

  std::vector<float> slopes_;  ///< by fence and column: the steepest rise per depth that ground has up to there
  Fineness fineness_;
  int fences_ = 0;
  float first_depth_ = 1;
  float half_width_ = 1;  ///< of all columns, per depth
  float turn_ = 0;        ///< radians
  bool is_exact_ = true;
  glm::dvec3 eye_{0};
  glm::vec2 ahead_{0, 1};
  glm::vec2 right_{1, 0};
};

}  // namespace overland
