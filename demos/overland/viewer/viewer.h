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
  Background<std::vector<std::filesystem::path>> install_search_;
  std::optional<std::pair<Camera, SceneSettings>> drawn_for_;
};

}  // namespace overland::app
