#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace overland::app {

/// The first gamepad that GLFW has a mapping for, with its dead zones taken out.
struct Gamepad {
  glm::dvec3 move{0};    ///< right and ahead by the left stick, and up by the triggers; from -1 to 1
  glm::dvec2 look{0};    ///< right and up
  unsigned buttons = 0;  ///< a bit for each of GLFW's

  bool operator==(const Gamepad&) const = default;
};

/// Whether there is one. Where OVERLAND_GAMEPAD names a file, that stands for it: GLFW's six axes, and then `buttons`.
bool read_gamepad(Gamepad& gamepad, bool has_focus);

}  // namespace overland::app
