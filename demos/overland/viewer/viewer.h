#pragma once

#include "demos/overland/viewer/controls.h"
#include "demos/overland/viewer/file_watcher.h"
#include "demos/overland/viewer/preference_file.h"

namespace overland::app {

/// The window's main loop. It draws only while something changes, and sleeps otherwise.
class Viewer {
 public:
  explicit Viewer(Arguments arguments);

  ExitStatus run();

 private:
  // Each of these returns whether another frame should follow at once.
  bool watch_files();
  bool frame(double seconds);
  bool steer(double seconds);
  bool draw_world(Document& document, double seconds);

  /// Only where someone can see it: a GPU should rest while its user works in another window.
  [[nodiscard]] bool is_water_moving() const;
  void take_loaded();
  void save_preferences();
  /// Runs a step that reads the open world's files. If they have broken under it, what is in memory stays on the
  /// screen.
  void guarded(const std::function<void()>& step);

  Window window_;
  PreferenceFile preference_file_;
  State state_;
  Controls controls_;
  FileWatcher watcher_;
  Background<std::vector<Install>> install_search_;
  std::optional<std::pair<Camera, SceneSettings>> drawn_for_;
  double water_seconds_ = 0;
};

}  // namespace overland::app
