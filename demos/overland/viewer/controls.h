#pragma once

#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/window.h"

namespace overland::app {

/// Turns the keys and the mouse, where no panel wants them, into camera moves, picks and actions.
class Controls {
 public:
  /// Returns whether a key or button is being held, so that frames must keep coming.
  bool apply(const Window& window, State& state, double seconds);

 private:
  /// Returns whether the world was clicked. `corner` is where its picture starts, in points.
  bool apply_mouse(Document& document, glm::dvec2 corner);
  void pick(Document& document, glm::dvec2 mouse);

  std::optional<glm::dvec3> grabbed_;  ///< the point that a drag started on
  bool has_dragged_ = false;
  std::optional<std::pair<Camera, glm::dvec2>> picked_for_;
};

}  // namespace overland::app
