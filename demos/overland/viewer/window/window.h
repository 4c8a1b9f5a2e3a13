#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <glm/vec2.hpp>

#include "demos/overland/viewer/settings/preferences.h"
#include "demos/overland/viewer/window/gamepad.h"
#include "demos/overland/viewer/window/keyboard.h"

struct GLFWmonitor;
struct GLFWwindow;

namespace overland::app {

/// A key that went down.
struct KeyEvent {
  KeyPress press;
  int place = 0;  ///< GLFW's number for the key itself
};

/// The window, its OpenGL context and Dear ImGui. There is one, on the main thread.
class Window {
 public:
  /// `size` is in points, and serves if there is no `place`.
  Window(glm::ivec2 size, const std::optional<WindowPlace>& place);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  /// Gathers input, sleeping up to `seconds` if there is none. Returns whether there was any.
  bool wait_for_input(double seconds);
  void begin_frame();
  /// Draws the panels over whatever is in the window, and shows it.
  void end_frame();

  [[nodiscard]] const std::vector<KeyEvent>& presses() const { return presses_; }
  [[nodiscard]] const std::vector<std::filesystem::path>& dropped() const { return dropped_; }
  /// By the clock, since frames may be too slow for ImGui to tell.
  [[nodiscard]] bool had_double_click() const { return had_double_click_; }
  [[nodiscard]] const WindowPlace& place();
  [[nodiscard]] bool is_down(int key) const;
  [[nodiscard]] glm::ivec2 pixels() const;
  /// False while it is minimised or hidden.
  [[nodiscard]] bool is_shown() const { return is_shown_; }
  [[nodiscard]] bool has_focus() const { return has_focus_; }
  /// In frames a second, of the monitor that it was last seen on.
  [[nodiscard]] double display_rate() const { return display_rate_; }
  /// Whether the user has asked to close it since the last call.
  bool take_close_request();
  /// Hides the pointer and keeps it in the window, out of the panels' sight.
  void capture_mouse(bool captures);
  /// Since the last wait, while it is captured: in points right and down, and the wheel's notches.
  [[nodiscard]] glm::dvec3 captured_motion() const { return captured_motion_; }
  /// Whether another window has taken the focus since the last wait.
  [[nodiscard]] bool has_lost_focus() const { return has_lost_focus_; }
  [[nodiscard]] const Gamepad& gamepad() const { return gamepad_; }
  void set_full_screen(bool fills);
  void set_title(const std::string& title);

 private:
  struct Release {
    int key;
    int scancode;
    int modifiers;
  };

  static Window& of(GLFWwindow* handle);
  void listen();
  void on_key(int key, int scancode, int action, int modifiers);
  void on_left_press();
  void move_to(const WindowPlace& place);
  void follow_scale();
  void follow_monitor();
  void on_move(glm::dvec2 pointer);
  [[nodiscard]] GLFWmonitor* monitor() const;

  GLFWwindow* handle_ = nullptr;
  std::vector<KeyEvent> presses_;
  std::vector<Release> releases_;
  std::vector<std::filesystem::path> dropped_;
  std::string title_;
  glm::vec2 scale_{0};  ///< the arguments that the theme was last applied with
  WindowPlace place_;
  glm::dvec2 pressed_at_{0};
  std::optional<double> pressed_when_;
  bool had_double_click_ = false;
  bool had_input_ = false;
  bool is_captured_ = false;
  std::optional<glm::dvec2> captured_at_;
  glm::dvec3 captured_motion_{0};
  bool has_lost_focus_ = false;
  bool is_full_screen_ = false;
  Gamepad gamepad_;
  bool has_gamepad_ = false;
  double display_rate_ = 60;
  double monitor_due_ = 0;  ///< seconds
  // Asked once a frame, since each answer is a trip to the window system.
  bool is_shown_ = true;
  bool has_focus_ = false;
};

}  // namespace overland::app
