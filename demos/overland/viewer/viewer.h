#pragma once

#include "demos/overland/viewer/controls.h"

namespace overland::app {

/// The window's main loop. It draws only while something changes, and sleeps otherwise.
class Viewer {
 public:
  explicit Viewer(const Arguments& arguments);

  ExitStatus run();

 private:
  /// Each returns whether another frame should follow at once.
  bool frame(double seconds);
  bool update_world(double seconds);
  bool draw_world();

  void report(const std::exception& error);

  Window window_;
  State state_;
  Controls controls_;
  std::optional<std::pair<Camera, SceneSettings>> drawn_for_;
};

}  // namespace overland::app
