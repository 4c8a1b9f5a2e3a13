#include "demos/overland/viewer/bindings.h"

#include <algorithm>

#include <GLFW/glfw3.h>

#include "formats/text/text.h"

namespace overland::app {
namespace {

/// A text that names no key, as a later release's might, counts as not set.
KeyPress bound_key(std::string_view label, KeyPress usual, const Steering& steering) {
  const auto found = steering.keys.find(lower_case(label));
  return found != steering.keys.end() ? parse_key(found->second).value_or(usual) : usual;
}

void bind_key(std::string_view label, KeyPress key, KeyPress usual, Steering& steering) {
  steering.keys.erase(lower_case(label));
  if (key != usual) steering.keys[lower_case(label)] = key_text(key);
}

}  // namespace

const std::array<Move, 6> kMoves{{{"Move left", GLFW_KEY_A},
                                  {"Move right", GLFW_KEY_D},
                                  {"Move back", GLFW_KEY_S},
                                  {"Move ahead", GLFW_KEY_W},
                                  {"Move down", GLFW_KEY_Q},
                                  {"Move up", GLFW_KEY_E}}};

KeyPress key_of(const Action& action, const Steering& steering) {
  return bound_key(action.label, action.key, steering);
}
int place_of(const Move& move, const Steering& steering) { return bound_key(move.label, {move.place}, steering).key; }

std::string shortcut_of(std::string_view label, const Steering& steering) {
  for (const Action& action : actions()) {
    if (action.label == label) return key_text(key_of(action, steering));
  }
  for (const Move& move : kMoves) {
    if (move.label == label && place_of(move, steering) != 0) return key_label(place_of(move, steering));
  }
  return {};
}

bool is_move_key(int place, const Steering& steering) {
  return std::any_of(kMoves.begin(), kMoves.end(), [&](const Move& move) { return place_of(move, steering) == place; });
}

std::string rebind(const std::string& label, KeyEvent key, Steering& steering) {
  if (key.place == GLFW_KEY_BACKSPACE || key.place < 0) key = {};
  const bool is_move = std::any_of(kMoves.begin(), kMoves.end(), [&](const Move& move) { return move.label == label; });
  if (is_move) key.press.modifiers = 0;
  const bool may_move = key.place != 0 && (key.press.modifiers & GLFW_MOD_CONTROL) == 0;
  std::vector<std::string> losers;
  for (const Move& move : kMoves) {
    if (move.label == label) {
      bind_key(label, {key.place}, {move.place}, steering);
    } else if (may_move && place_of(move, steering) == key.place) {
      bind_key(losers.emplace_back(move.label), {}, {move.place}, steering);
    }
  }
  for (const Action& action : actions()) {
    const KeyPress own = key_of(action, steering);
    if (action.label == label) {
      bind_key(label, key.press.key > 0 ? key.press : KeyPress(), action.key, steering);
    } else if (own.key > 0 && own.key == key.press.key &&
               (is_move ? (own.modifiers & GLFW_MOD_CONTROL) == 0 : own == key.press)) {
      bind_key(losers.emplace_back(action.label), {}, action.key, steering);
    }
  }
  return joined(losers);
}

}  // namespace overland::app
