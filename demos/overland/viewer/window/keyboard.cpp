#include "demos/overland/viewer/window/keyboard.h"

#include <algorithm>

#include <GLFW/glfw3.h>

namespace overland::app {
namespace {

/// GLFW numbers the letters as ASCII does the capitals.
bool is_letter(int key) { return key >= GLFW_KEY_A && key <= GLFW_KEY_Z; }

std::string name_of(int key, int scancode) {
  const char* name = glfwGetKeyName(key, scancode);
  std::string text = name != nullptr ? name : "";
  if (text.size() == 1 && text[0] >= 'a' && text[0] <= 'z') text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

}  // namespace

const std::array<MoveKeys, 3> kMoveKeys{{{GLFW_KEY_A, GLFW_KEY_D}, {GLFW_KEY_S, GLFW_KEY_W}, {GLFW_KEY_Q, GLFW_KEY_E}}};

bool is_move_key(int key) {
  return std::any_of(kMoveKeys.begin(), kMoveKeys.end(),
                     [&](MoveKeys keys) { return key == keys.less || key == keys.more; });
}

int typed_key(int key, int scancode) {
  const std::string name = name_of(key, scancode);
  if (name.size() == 1 && is_letter(name[0])) return name[0];
  const std::string home_row = name_of(GLFW_KEY_D, 0);
  const bool is_latin = home_row.size() == 1 && is_letter(home_row[0]);
  return is_letter(key) && is_latin ? GLFW_KEY_UNKNOWN : key;
}

std::string key_label(int key) {
  const std::string name = name_of(key, 0);
  return name.empty() ? std::string(1, static_cast<char>(key)) : name;
}

}  // namespace overland::app
