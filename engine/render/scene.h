#pragma once

#include <memory>

#include "engine/render/context.h"
#include "engine/render/draw_stats.h"
#include "engine/render/scene_settings.h"
#include "engine/terrain/source.h"

namespace overland {

class OcclusionQueries;
class Streamer;
using SightTest = OcclusionQueries;

/// Streams and draws one world into an off-screen picture. Use it on one thread, with an OpenGL context current.
///
/// It may share that context with the program. The picture does not depend on the state that the program has left, and
/// the program must set its own again afterwards: every call that uses OpenGL ends with OpenGL's default
/// tests, masks, blending, culling and unpacking, with no program or vertex array, and with the window as the target.
/// The viewport and the bindings of textures and buffers are left as they come.
class Scene {
 public:
  /// `source` must outlive the scene. Throws `GraphicsError` if OpenGL is not loaded (see context.h), and
  /// `std::invalid_argument` for an unknown view or setting.
  explicit Scene(const Source& source, const SceneSettings& settings = {});
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;
  ~Scene();

  /// Draws with the chunks that are there, and asks for better ones. Never waits for them.
  void draw(const Camera& camera);
  /// Waits for full detail, and draws that.
  void draw_loaded(const Camera& camera);
  /// Streams like `draw`, but draws nothing.
  void prepare(const Camera& camera);
  /// Whether the last frame had full detail.
  [[nodiscard]] bool is_loaded() const;
  /// Whether drawing again with the same camera and settings would give the same picture.
  [[nodiscard]] bool is_settled() const;

  /// The object that the last frame shows at a pixel of `camera`, unless it lies more than `farthest` from the eye.
  [[nodiscard]] std::optional<PlacedObject> object_at(const Camera& camera, glm::dvec2 pixel, double farthest) const;
  /// Whether the memory budget has cost detail, of the ground or of models.
  [[nodiscard]] bool is_limited_by_budget() const;

  /// Whether the graphics card has run out of memory, so that the scene makes do with a smaller budget.
  [[nodiscard]] bool is_short_of_video_memory() const;

  /// Copies the last frame to the window.
  void show(glm::ivec2 window_size) const;
  /// The same, to a part of it. `corner` counts from its bottom left.
  void show(glm::ivec2 corner, glm::ivec2 size) const;
  [[nodiscard]] Image read_picture() const;
  /// The last frame's distances along the view axis, top row first; 0 where there is only sky. At a scale other
  /// than 1, each is that of the nearest pixel that was drawn.
  [[nodiscard]] Grid<float> read_depth() const;

  [[nodiscard]] const SceneSettings& settings() const;
  /// The scene then draws what a new one with these settings would. If it throws, as the constructor may, nothing has
  /// changed.
  void set_settings(const SceneSettings& settings);
  /// What `SceneSettings::view` may name, with the legends: "shaded", the debug views, and the world's overlays.
  [[nodiscard]] std::vector<Overlay> views() const;
  /// These two are what is drawn with, also where `Quality::kAuto` has chosen.
  [[nodiscard]] Quality quality() const;
  [[nodiscard]] double scale() const;
  [[nodiscard]] const DrawStats& stats() const;
  /// Of a recent frame; empty until the GPU has finished one. It never waits.
  [[nodiscard]] const std::vector<PassTime>& pass_times();

  /// These two serve the `overland` program. Their types are not installed, and may change.
  [[nodiscard]] const Streamer& streamer() const;
  [[nodiscard]] SightTest& sight();

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace overland
