#include "demos/overland/viewer/actions.h"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include "demos/overland/viewer/command_line.h"
#include "engine/terrain/queries.h"
#include "engine/tools/json.h"
#include "engine/tools/viewpoints.h"

namespace overland::app {
namespace {

constexpr int kCtrl = GLFW_MOD_CONTROL;
constexpr int kShift = GLFW_MOD_SHIFT;

template <bool Panels::*Open>
constexpr Action panel(const char* label, const char* shortcut, int key) {
  return {"Panels",
          label,
          shortcut,
          {key},
          false,
          [](State& state) { state.panels.*Open = !(state.panels.*Open); },
          [](const State& state) { return state.panels.*Open; }};
}

template <Navigator::Mode Wanted>
constexpr Action camera_mode(const char* label, const char* shortcut, int key) {
  return {"Go",
          label,
          shortcut,
          {key},
          true,
          [](State& state) { state.document->navigator.set_mode(Wanted); },
          [](const State& state) { return state.document->navigator.mode() == Wanted; }};
}

void copy_view(State& state) {
  ImGui::SetClipboardText(command_line_for(*state.document).c_str());
  state.notify("Copied this view as a command line");
}

void copy_cell(State& state) {
  const Document& document = *state.document;
  const std::optional<glm::dvec3> point = document.pinned ? document.pinned : document.hovered;
  if (point) ImGui::SetClipboardText(to_json(probe(*document.source, *point)).c_str());
  state.notify(point ? "Copied the cell as JSON" : "Click a cell first");
}

void find_place(State& state) { state.panels.places = state.focus_place_query = true; }

void fly_home(State& state) {
  Navigator& navigator = state.document->navigator;
  navigator.fly_to(first_view(*state.document->source, navigator.camera()));
}

void fly_to_overview(State& state) {
  Document& document = *state.document;
  document.navigator.fly_to(
      overview_of(*document.source, document.world().layout.extent(), document.navigator.camera()));
}

constexpr std::array kActions{
    Action{"File", "Copy view as command line", "Ctrl+C", {GLFW_KEY_C, kCtrl}, true, copy_view},
    Action{"File", "Copy cell as JSON", "Ctrl+Shift+C", {GLFW_KEY_C, kCtrl | kShift}, true, copy_cell},
    Action{"File", "Quit", "Ctrl+Q", {GLFW_KEY_Q, kCtrl}, false, [](State& state) { state.wants_quit = true; }},
    Action{"Go", "Find a place", "Ctrl+F", {GLFW_KEY_F, kCtrl}, true, find_place},
    Action{"Go", "First view", "Home", {GLFW_KEY_HOME}, true, fly_home},
    Action{"Go", "Whole world", "End", {GLFW_KEY_END}, true, fly_to_overview},
    camera_mode<Navigator::Mode::kFly>("Fly", "F", GLFW_KEY_F),
    camera_mode<Navigator::Mode::kOrbit>("Orbit", "O", GLFW_KEY_O),
    camera_mode<Navigator::Mode::kWalk>("Walk", "G", GLFW_KEY_G),
    panel<&Panels::inspector>("Inspector", "I", GLFW_KEY_I),
    panel<&Panels::map>("Map", "M", GLFW_KEY_M),
    panel<&Panels::findings>("Findings", "C", GLFW_KEY_C),
    panel<&Panels::help>("Help", "F1", GLFW_KEY_F1),
};

}  // namespace

std::span<const Action> actions() { return kActions; }

}  // namespace overland::app
