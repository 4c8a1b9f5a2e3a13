#pragma once

#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/window.h"

namespace overland::app {

/// Turns the keys, the mouse and the gamepad, where no panel wants them, into camera moves, picks and actions.
class Controls {
 public:
  /// Returns whether a key or button is being held, so that frames must keep coming.
  bool apply(Window& window, State& state, double seconds);

 private:
  /// Returns whether the world was clicked. While the camera `is_moving`, the wheel sets its speed.
  bool apply_mouse(State& state, bool is_moving);
  void apply_buttons(const Gamepad& gamepad, State& state);
  void click(State& state);
  void pick(Document& document, glm::dvec2 mouse);

  unsigned buttons_ = 0;  ///< the gamepad's, in the last frame
  /// A click opens the inspector once it is known not to be the first of two.
  std::optional<std::chrono::steady_clock::time_point> inspects_at_;
  std::optional<glm::dvec3> grabbed_;  ///< the point that a drag started on
  bool has_dragged_ = false;
  std::optional<std::pair<Camera, glm::dvec2>> picked_for_;
};

}  // namespace overland::app
