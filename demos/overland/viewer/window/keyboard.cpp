#include "demos/overland/viewer/window/keyboard.h"

#include <array>
#include <utility>

#include <GLFW/glfw3.h>

#include "formats/text/text.h"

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

constexpr std::array<std::pair<int, const char*>, 3> kModifierNames{
    {{GLFW_MOD_CONTROL, "Ctrl+"}, {GLFW_MOD_SHIFT, "Shift+"}, {GLFW_MOD_ALT, "Alt+"}}};

std::string us_name_of(int key) {
  constexpr std::array kFromEscape{"Escape", "Enter", "Tab", "Backspace", "Insert",   "Delete", "Right",
                                   "Left",   "Down",  "Up",  "PageUp",    "PageDown", "Home",   "End"};
  if (key == GLFW_KEY_SPACE) return "Space";
  if (key > GLFW_KEY_SPACE && key <= GLFW_KEY_GRAVE_ACCENT) return {static_cast<char>(key)};
  if (key >= GLFW_KEY_ESCAPE && key <= GLFW_KEY_END) return kFromEscape.at(key - GLFW_KEY_ESCAPE);
  if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F25) return "F" + std::to_string(key - GLFW_KEY_F1 + 1);
  if (key >= GLFW_KEY_KP_0 && key <= GLFW_KEY_KP_9) return "Pad" + std::to_string(key - GLFW_KEY_KP_0);
  return "Key" + std::to_string(key);
}

}  // namespace

std::string key_text(KeyPress press) {
  std::string text;
  for (const auto& [bit, name] : kModifierNames) text += (press.modifiers & bit) != 0 ? name : "";
  return press.key > 0 ? text + us_name_of(press.key) : "";
}

std::optional<KeyPress> parse_key(std::string_view text) {
  KeyPress press;
  std::string rest = lower_case(text);
  std::erase(rest, ' ');
  if (rest.empty()) return press;
  for (const auto& [bit, name] : kModifierNames) {
    const size_t at = rest.find(lower_case(name));
    if (at == std::string::npos) continue;
    press.modifiers |= bit;
    rest.erase(at, std::string_view(name).size());
  }
  for (press.key = GLFW_KEY_SPACE; press.key <= GLFW_KEY_LAST; ++press.key) {
    if (equal_ignoring_case(rest, us_name_of(press.key))) return press;
  }
  return std::nullopt;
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
  return name.empty() ? us_name_of(key) : name;
}

}  // namespace overland::app
