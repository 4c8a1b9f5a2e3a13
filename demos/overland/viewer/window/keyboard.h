#pragma once

#include <array>
#include <string>

/// GLFW names a key by its place on a US keyboard. Moving goes by that place, and shortcuts by what is printed on the
/// key.
namespace overland::app {

struct MoveKeys {
  int less;
  int more;
};
/// Sideways, ahead and up.
extern const std::array<MoveKeys, 3> kMoveKeys;

bool is_move_key(int key);

/// GLFW's number for the letter that the key types. Keys without one keep their number, and so do all letter keys of a
/// layout in another script.
int typed_key(int key, int scancode);

/// What is printed on the key at that place, in capitals where it is Latin.
std::string key_label(int key);

}  // namespace overland::app
