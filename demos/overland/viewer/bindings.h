#pragma once

#include <array>

#include "demos/overland/viewer/actions.h"
#include "demos/overland/viewer/window/window.h"

/// Which key does what. The settings keep only those that the user has changed, by their labels.
namespace overland::app {

/// A key that is held to move the camera.
struct Move {
  const char* label;
  int place;  ///< the usual one
};

/// In pairs, for less and more: sideways, ahead and up.
extern const std::array<Move, 6> kMoves;

KeyPress key_of(const Action& action, const Steering& steering);
/// 0 if it has none.
int place_of(const Move& move, const Steering& steering);
/// As people read it; empty if there is none.
std::string shortcut_of(std::string_view label, const Steering& steering);
bool is_move_key(int place, const Steering& steering);

/// Gives a key to the action or move with that label, and takes it from any other, whose label it returns. Backspace
/// leaves it without one.
std::string rebind(const std::string& label, KeyEvent key, Steering& steering);

}  // namespace overland::app
