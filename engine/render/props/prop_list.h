#pragma once

#include "engine/render/frame/culler.h"
#include "engine/render/store/gpu_chunk.h"

namespace overland {

/// The part of a group of plants or buildings that is large enough to draw.
struct PropRun {
  const GpuChunk* chunk;
  GLint first;  ///< among the chunk's
  GLsizei count;
  float distance;
  bool is_seen;    ///< if not, it only casts a shadow
  bool is_fading;  ///< the ground under it
};

/// Which runs a pass draws.
struct PropFilter {
  enum Pass : uint8_t {
    kOnSteadyGround,
    kOnFadingGround,
    kShadows,
    kSeeThrough,  ///< only objects have such parts, which come after all else
  };

  Pass pass;
  double reach = 0;  ///< of shadows

  [[nodiscard]] bool takes(const PropRun& run) const {
    return pass == kShadows ? run.distance <= reach : run.is_seen && run.is_fading == (pass == kOnFadingGround);
  }
};

/// A frame's plants and buildings, chosen once for all its passes. It keeps its memory.
class PropList {
 public:
  /// Plants go as if pixels were `plant_sparseness` times their size.
  void start(double plant_sparseness, double shadow_reach);
  void add(const ResidentChunk& resident, const Culler& culler, bool is_fading);
  /// Whether `add` would add anything; it is quick.
  [[nodiscard]] static bool has_props(const ResidentChunk& resident, const Culler& culler);

  [[nodiscard]] const std::vector<PropRun>& plants() const { return plants_; }
  [[nodiscard]] const std::vector<PropRun>& buildings() const { return buildings_; }
  /// The distance of the nearest.
  [[nodiscard]] double nearest() const { return nearest_; }

 private:
  std::vector<PropRun> plants_;
  std::vector<PropRun> buildings_;
  float plant_sparseness_ = 1;
  double shadow_reach_ = 0;
  float nearest_ = 0;
};

}  // namespace overland
