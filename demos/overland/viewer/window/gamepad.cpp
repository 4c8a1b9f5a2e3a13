#include "demos/overland/viewer/window/gamepad.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include <GLFW/glfw3.h>
#include <glm/geometric.hpp>

namespace overland::app {
namespace {

constexpr double kDeadZone = 0.18;

/// Squared, which leaves room for fine moves.
glm::dvec2 stick_of(float right, float down) {
  const glm::dvec2 stick(right, -down);
  const double tilt = std::clamp((glm::length(stick) - kDeadZone) / (1 - kDeadZone), 0.0, 1.0);
  return tilt > 0 ? glm::normalize(stick) * (tilt * tilt) : glm::dvec2(0);
}

double trigger_of(float axis) { return std::max((0.5 + 0.5 * axis - kDeadZone) / (1 - kDeadZone), 0.0); }

}  // namespace

bool read_gamepad(Gamepad& gamepad, bool has_focus) {
  gamepad = {};
  GLFWgamepadstate state{};
  unsigned buttons = 0;
  if (const char* injected = std::getenv("OVERLAND_GAMEPAD")) {
    std::ifstream file(injected);
    for (float& axis : state.axes) file >> axis;
    if (!(file >> buttons)) return true;
  } else {
    int id = GLFW_JOYSTICK_1;
    while (has_focus && id <= GLFW_JOYSTICK_LAST && glfwGetGamepadState(id, &state) == GLFW_FALSE) ++id;
    if (!has_focus || id > GLFW_JOYSTICK_LAST) return false;
    for (int button = 0; button <= GLFW_GAMEPAD_BUTTON_LAST; ++button)
      buttons |= unsigned{state.buttons[button]} << button;
  }
  gamepad = {{stick_of(state.axes[GLFW_GAMEPAD_AXIS_LEFT_X], state.axes[GLFW_GAMEPAD_AXIS_LEFT_Y]),
              trigger_of(state.axes[GLFW_GAMEPAD_AXIS_RIGHT_TRIGGER]) -
                  trigger_of(state.axes[GLFW_GAMEPAD_AXIS_LEFT_TRIGGER])},
             stick_of(state.axes[GLFW_GAMEPAD_AXIS_RIGHT_X], state.axes[GLFW_GAMEPAD_AXIS_RIGHT_Y]),
             buttons};
  return true;
}

}  // namespace overland::app
