#pragma once

#include <span>

#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/keyboard.h"

namespace overland::app {

/// Something that a menu item and a key both do. The menus and the help are made from the same list.
struct Action {
  const char* menu;
  const char* label;
  KeyPress key;  ///< the usual one; see bindings.h
  bool needs_world;
  void (*run)(State&);
  bool (*is_on)(const State&) = nullptr;
};

std::span<const Action> actions();

void copy_cell(State& state);
/// By that many rows of the table, round and round.
void step_through_findings(State& state, int step);

}  // namespace overland::app
