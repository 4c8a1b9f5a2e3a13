#pragma once

#include <chrono>

#include "demos/overland/panels/panels.h"
#include "demos/overland/viewer/controls.h"
#include "demos/overland/viewer/document/file_watcher.h"
#include "demos/overland/viewer/settings/preference_file.h"
#include "demos/overland/viewer/shader_watch.h"

namespace overland::app {

/// The window's main loop. It draws only while something changes, and sleeps otherwise.
class Viewer {
 public:
  explicit Viewer(Arguments arguments);

  /// Until the user quits.
  ExitStatus run();
  /// Waits for input, or for the next frame to be due, and draws it. For a browser, which has the loop.
  void step();

 private:
  /// ImGui needs a few frames to lay out what an input changed.
  static constexpr int kSettlingFrames = 3;

  // Each of these returns whether another frame should follow at once.
  bool watch_files();
  bool frame(double seconds);
  bool steer(double seconds);
  bool draw_world(Document& document);

  /// Only where someone can see it: a GPU should rest while its user works in another window.
  [[nodiscard]] bool is_water_moving() const;
  /// Whether only a percentage changes, so that frames should leave the cores to the work behind it.
  [[nodiscard]] bool is_only_waiting() const;
  void pass_time(double seconds);
  void lay_out();
  void offer_sticks() const;
  void take_loaded();
  void report_failed_opening(const std::string& cause);
  /// Exports and films.
  bool advance_long_work();
  /// With the window and the camera, which change too often to be saved as they do.
  void save_everything();
  void save_preferences();
  /// Returns whether a failure has just been mended.
  bool retry_saving();
  bool is_quitting();
  /// Runs a step that reads the open world's files. If they have broken under it, what is in memory stays on the
  /// screen.
  void guarded(const std::function<void()>& step);

  PreferenceFile preference_file_;
  std::chrono::steady_clock::time_point next_save_;  ///< after one that failed
  std::string preference_warning_;
  Preferences first_preferences_;
  Window window_;
  State state_;  ///< after the window, whose context its scenes need

  Panels panels_;
  Controls controls_;
  FileWatcher watcher_;
  ShaderWatch shader_watch_;
  Background<std::vector<Install>> install_search_;
  std::optional<std::pair<Camera, SceneSettings>> drawn_for_;
  glm::ivec2 picture_corner_{0};  ///< in pixels from the window's bottom left
  glm::ivec2 picture_size_{1};
  std::chrono::steady_clock::time_point last_frame_ = std::chrono::steady_clock::now();
  int frames_due_ = kSettlingFrames;
  bool is_unsaved_ = false;
  bool has_told_of_shortage_ = false;
  bool is_animating_ = false;
  bool shows_old_ = false;  ///< as of the last frame
  double water_seconds_ = 0;
  double unspent_hours_ = 0;  ///< of a running clock
  float hint_opacity_ = 0;
};

}  // namespace overland::app
