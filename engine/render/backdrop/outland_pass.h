#pragma once

#include <future>

#include "engine/chunk/overview.h"
#include "engine/render/draw_stats.h"
#include "engine/render/frame/culler.h"
#include "engine/render/frame/frame_uniforms.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/render/gl/program.h"

namespace overland {

/// Lets a world's land go on beyond its edge, as a pale and bent mirror image that fades out. It is part of the
/// background: it hides nothing and writes no depth.
class OutlandPass {
 public:
  /// Starts to survey the world on another thread. `source` must outlive it.
  OutlandPass(const Source& source, const QualitySettings& quality);

  /// Takes the survey over if it is done. Until then nothing is drawn.
  void collect(bool waits);
  [[nodiscard]] bool is_waiting() const { return survey_.valid(); }
  /// After the sky.
  void draw(const Culler& culler, const DepthRange& depth, DrawStats& stats);

 private:
  struct Tile {
    Box bounds;
    double distance = 0;
  };

  void lay_tiles(const Overview& overview);

  const World& world_;
  int cells_;  ///< along a tile
  gl::Program program_;
  gl::Uniform area_;
  gl::Uniform far_depth_;
  gl::Texture heights_;
  gl::Texture colour_;
  gl::Texture normal_map_;
  gl::VertexArray no_attributes_;
  std::vector<Tile> tiles_;
  std::future<Overview> survey_;
};

}  // namespace overland
