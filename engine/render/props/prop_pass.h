#pragma once

#include "engine/render/frame/pass.h"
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

  [[nodiscard]] bool belongs_to(Stage stage, const Frame& frame) const {
    if (frame.cascade) return distance <= frame.cascade->caster_reach;
    return is_seen && is_fading == (stage == Stage::kOnFadingGround);
  }
};

/// What the passes of plants and of buildings share: the list of a plan's runs, made once for all stages. Each
/// prop has a cull size, and groups are sorted by it, so LOD only shortens a group's run.
class PropPass : public Pass {
 public:
  void plan(const Frame& frame) final;
  [[nodiscard]] bool casts_shadow(const Frame& /*frame*/, double reach) const final { return nearest_ < reach; }

 protected:
  /// Props are drawn before the ground, which then need not be shaded behind them.
  explicit PropPass(PropGroups GpuChunk::*groups)
      : Pass("props", {Stage::kShadow, Stage::kOpaque, Stage::kOnFadingGround}), groups_(groups) {}

  /// Props go as if pixels were this many times their size.
  [[nodiscard]] virtual double sparseness(const Frame& /*frame*/) const { return 1; }
  /// The uniform `pixel_size`.
  [[nodiscard]] glm::vec2 pixel_size(const Frame& frame) const;
  [[nodiscard]] const std::vector<PropRun>& runs() const { return runs_; }

 private:
  [[nodiscard]] bool may_show(const ResidentChunk& resident, const Frame& frame, double caster_reach) const;
  void add(const ResidentChunk& resident, const Frame& frame, double caster_reach);

  PropGroups GpuChunk::*groups_;
  std::vector<const ResidentChunk*> shown_;
  std::vector<PropRun> runs_;
  float nearest_ = 0;
};

}  // namespace overland
