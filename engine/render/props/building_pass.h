#pragma once

#include "engine/render/frame/quality_settings.h"
#include "engine/render/gl/program.h"
#include "engine/render/props/prop_list.h"

namespace overland {

/// Draws all buildings with one call.
class BuildingPass {
 public:
  BuildingPass(const ChunkStore& store, const QualitySettings& quality);

  /// `pixel_size` is as in building.vert.
  void draw(const PropList& props, PropFilter filter, glm::vec2 pixel_size, DrawStats& stats);

 private:
  struct Variant {
    explicit Variant(const std::vector<std::string>& defines);

    gl::Program program;
    gl::Uniform pixel_size;
  };

  const ChunkStore& store_;
  Variant plain_;
  std::optional<Variant> shadowed_;
  MultiDraw<uint32_t> runs_;
};

}  // namespace overland
