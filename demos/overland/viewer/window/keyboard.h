#pragma once

#include <optional>
#include <string>
#include <string_view>

/// GLFW names a key by its place on a US keyboard. Moving goes by that place, and shortcuts by what is printed on the
/// key.
namespace overland::app {

/// A key as `typed_key` numbers it, with the modifiers held when it went down. Key 0 is none.
struct KeyPress {
  int key = 0;
  int modifiers = 0;

  bool operator==(const KeyPress&) const = default;
};

/// GLFW's number for the letter that the key types. Keys without one keep their number, and so do all letter keys of a
/// layout in another script.
int typed_key(int key, int scancode);

/// What is printed on the key at that place, in capitals where it is Latin.
std::string key_label(int key);

/// Such as "Ctrl+Shift+O"; empty for none.
std::string key_text(KeyPress press);
/// The inverse, in any letter case. Nothing if it names no key.
std::optional<KeyPress> parse_key(std::string_view text);

}  // namespace overland::app
