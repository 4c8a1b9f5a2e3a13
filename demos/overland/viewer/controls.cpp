#include "demos/overland/viewer/controls.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <GLFW/glfw3.h>
#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <imgui.h>
#include <imgui_internal.h>

#include "demos/overland/viewer/bindings.h"
#include "engine/tools/camera/planet.h"
#include "formats/folder.h"

namespace overland::app {
namespace {

constexpr double kDegreesPerPoint = 0.16;
constexpr double kKeyDegreesPerSecond = 70;
constexpr double kZoomPerNotch = 0.8;
constexpr double kHurry = 5;
constexpr double kRun = 3.5;
constexpr double kThrottlePerNotch = 1.25;
constexpr double kStickDegreesPerSecond = 130;

/// Whether a dialog, a menu or a text field has the keys.
bool are_keys_taken(const State& state) {
  return state.has_dialog() || ImGui::GetIO().WantTextInput || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
}

void change_speed(State& state, double notches) {
  Navigator& navigator = state.document->navigator;
  navigator.change_throttle(std::pow(kThrottlePerNotch, notches));
  state.notify(fmt::format("Speed {:.0f}%", 100 * navigator.throttle()));
}

/// The keys that are held, the sticks and the captured mouse. Returns whether any of them steers.
bool apply_steering(const Window& window, State& state, double seconds) {
  const ImGuiIO& io = ImGui::GetIO();
  const Steering& steering = state.preferences.steering;
  const bool is_deaf = are_keys_taken(state) || io.KeyCtrl;
  const auto held = [&](int place) { return !is_deaf && place > 0 && window.is_down(place) ? 1.0 : 0.0; };
  const auto arrow = [&](int place) { return is_move_key(place, steering) ? 0 : held(place); };
  const Gamepad pad = state.has_dialog() ? Gamepad() : window.gamepad();
  glm::dvec3 wish = pad.move;
  for (size_t i = 0; i < kMoves.size(); ++i)
    wish[static_cast<int>(i / 2)] += held(place_of(kMoves.at(i), steering)) * (i % 2 == 0 ? -1 : 1);
  const glm::dvec3 motion = window.captured_motion();
  const glm::dvec2 arrows(arrow(GLFW_KEY_RIGHT) - arrow(GLFW_KEY_LEFT), arrow(GLFW_KEY_UP) - arrow(GLFW_KEY_DOWN));
  const glm::dvec2 turn =
      arrows * (kKeyDegreesPerSecond * seconds) +
      (pad.look * (kStickDegreesPerSecond * seconds) + glm::dvec2(motion.x, -motion.y) * (kDegreesPerPoint / 2)) *
          glm::dvec2(1, steering.inverts_look ? -1 : 1);
  const bool steers = wish != glm::dvec3(0) || turn != glm::dvec2(0) || arrows + pad.look != glm::dvec2(0);
  if (motion.z != 0) change_speed(state, motion.z);
  Navigator& navigator = state.document->navigator;
  if (turn != glm::dvec2(0)) navigator.turn(turn);
  state.cruises &= wish.y > -0.3 && !navigator.is_travelling();
  if (state.cruises) wish.y = std::max(wish.y, 1.0);
  const bool hurries =
      (io.KeyShift && !are_keys_taken(state)) || (pad.buttons >> GLFW_GAMEPAD_BUTTON_LEFT_THUMB & 1) != 0;
  navigator.advance(wish * (!hurries ? 1 : navigator.mode() == Navigator::Mode::kWalk ? kRun : kHurry), seconds);
  return steers || state.cruises;
}

/// Most of the way, looking at it.
void fly_towards(Document& document, glm::dvec3 target) {
  constexpr double kShareLeft = 0.2;
  constexpr double kHighestPitch = -15;
  Navigator& navigator = document.navigator;
  if (navigator.camera().orthographic_height) return navigator.zoom(target, kShareLeft);
  if (navigator.mode() == Navigator::Mode::kWalk) return navigator.walk_at(target);
  Camera there = navigator.camera();
  const glm::dvec3 way = (target - there.pose.position) * there.stretch();
  there.pose.heading = glm::mod(glm::degrees(std::atan2(way.x, way.y)), 360.0);
  there.pose.pitch = std::min(glm::degrees(std::atan2(way.z, glm::length(glm::dvec2(way)))), kHighestPitch);
  there.pose.position = target - there.forward() / there.stretch() * (kShareLeft * glm::length(way));
  document.fly_to(there.pose);
}

/// Closes what is on top. Dialogs see to themselves.
void escape(State& state) {
  if (state.has_dialog() || ImGui::GetIO().WantTextInput) return;
  if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) return ImGui::ClosePopupsExceptModals();
  if (std::exchange(state.shows_help, false) || std::exchange(state.shows_travel_map, false)) return;
  if (state.loader.is_busy() && !state.loader.is_reopening()) return state.cancel_loading();
  state.shows_start = state.looks_by_mouse = state.cruises = false;
  if (state.document) state.document->end_rides();
}

void take_new_key(KeyEvent key, State& state) {
  const std::string label = std::exchange(state.rebinding, {});
  if (key.place == GLFW_KEY_ESCAPE) return;
  if (key.press.modifiers == 0 && key.place >= GLFW_KEY_1 && key.place <= GLFW_KEY_9)
    return state.notify("1 to 9 choose the debug views");
  if (const std::string losers = rebind(label, key, state.preferences.steering); !losers.empty())
    state.notify("Now without a key: " + losers);
}

void run_shortcuts(const Window& window, State& state) {
  for (const KeyEvent event : window.presses()) {
    const KeyPress press = event.press;
    if (!state.rebinding.empty()) {
      take_new_key(event, state);
      continue;
    }
    if (press.key == GLFW_KEY_ESCAPE) escape(state);
    if (are_keys_taken(state) && press != KeyPress{GLFW_KEY_Q, GLFW_MOD_CONTROL}) continue;
    // Where a layout puts a shortcut's letter on a key that moves the camera, moving wins.
    if (is_move_key(event.place, state.preferences.steering) && (press.modifiers & GLFW_MOD_CONTROL) == 0) continue;
    if (press == KeyPress{GLFW_KEY_ENTER} && state.shows_start && !state.last_world.empty())
      state.open(paths_from_texts(state.last_world));
    if (state.document && press.modifiers == 0 && press.key >= GLFW_KEY_1 && press.key <= GLFW_KEY_9)
      state.set_view(state.document->views.at(press.key - GLFW_KEY_0).name);
    for (const Action& action : actions()) {
      if (key_of(action, state.preferences.steering) == press && (state.document || !action.needs_world))
        action.run(state);
    }
  }
}

}  // namespace

bool Controls::apply(Window& window, State& state, double seconds) {
  run_shortcuts(window, state);
  window.set_full_screen(state.is_full_screen);
  state.looks_by_mouse &= state.document && !window.has_lost_focus();
  // Whatever needs the pointer has it back for as long as it is open.
  window.capture_mouse(state.looks_by_mouse && !state.has_dialog() && !state.shows_travel_map && !state.shows_help);
  if (!state.document) return false;
  Document& document = *state.document;
  apply_buttons(window.gamepad(), state);
  const bool is_moving = apply_steering(window, state, seconds);
  const bool is_over_world = !ImGui::GetIO().WantCaptureMouse && !state.looks_by_mouse;
  if (!state.looks_by_mouse && apply_mouse(state, is_moving || document.playback)) click(state);
  const bool is_steering =
      is_moving ||
      (is_over_world && (ImGui::IsAnyMouseDown() || (ImGui::GetIO().MouseWheel != 0 && !document.playback)));
  if (is_steering) document.end_rides();
  if (is_steering || state.looks_by_mouse) state.shows_start = false;
  if (state.is_double_click && is_over_world && document.hovered && !state.arrangement.is_in_front(PanelId::kMeasure)) {
    has_dragged_ = true;  // its release is no click
    inspects_at_.reset();
    fly_towards(document, *document.hovered);
  }
  if (inspects_at_ && std::chrono::steady_clock::now() >= *inspects_at_) {
    inspects_at_.reset();
    state.show(PanelId::kInspector);
  }
  // What was under the mouse before a flight is not what the inspector is asked about.
  if (picked_for_ && picked_for_->first.pose.position != document.navigator.camera().pose.position && !is_over_world) {
    picked_for_.reset();
    document.hovered.reset();
    document.hovered_object.reset();
  }
  return is_steering || ImGui::IsAnyMouseDown() || inspects_at_;
}

void Controls::apply_buttons(const Gamepad& gamepad, State& state) {
  constexpr std::array<std::pair<int, std::string_view>, 8> kButtons{{{GLFW_GAMEPAD_BUTTON_A, "Cruise"},
                                                                      {GLFW_GAMEPAD_BUTTON_X, "Next weather"},
                                                                      {GLFW_GAMEPAD_BUTTON_Y, "Tour the scenery"},
                                                                      {GLFW_GAMEPAD_BUTTON_BACK, "Travel map"},
                                                                      {GLFW_GAMEPAD_BUTTON_DPAD_UP, "Fly"},
                                                                      {GLFW_GAMEPAD_BUTTON_DPAD_DOWN, "Walk"},
                                                                      {GLFW_GAMEPAD_BUTTON_DPAD_LEFT, "Earlier"},
                                                                      {GLFW_GAMEPAD_BUTTON_DPAD_RIGHT, "Later"}}};
  const unsigned pressed = gamepad.buttons & ~std::exchange(buttons_, gamepad.buttons);
  const auto is_pressed = [&](int button) { return (pressed >> button & 1) != 0 && !state.has_dialog(); };
  if (is_pressed(GLFW_GAMEPAD_BUTTON_B)) escape(state);
  if (is_pressed(GLFW_GAMEPAD_BUTTON_LEFT_BUMPER)) change_speed(state, -2);
  if (is_pressed(GLFW_GAMEPAD_BUTTON_RIGHT_BUMPER)) change_speed(state, 2);
  for (const auto& [button, label] : kButtons) {
    for (const Action& action : actions()) {
      if (is_pressed(button) && action.label == label) action.run(state);
    }
  }
}

void Controls::click(State& state) {
  constexpr std::chrono::milliseconds kDoubleClickTime(500);
  Document& document = *state.document;
  if (state.arrangement.is_in_front(PanelId::kMeasure)) {
    if (document.measured.size() == 2) document.measured.clear();
    if (document.hovered) document.measured.push_back(*document.hovered);
    return;
  }
  document.pin(document.hovered, document.hovered_object);
  if (document.pinned && state.shows_panels && !state.preferences.workspace.is_open(PanelId::kInspector))
    inspects_at_ = std::chrono::steady_clock::now() + kDoubleClickTime;
}

bool Controls::apply_mouse(State& state, bool is_moving) {
  const ImGuiIO& io = ImGui::GetIO();
  if (io.WantCaptureMouse || !ImGui::IsMousePosValid()) {
    grabbed_.reset();
    return false;
  }
  Document& document = *state.document;
  Navigator& navigator = document.navigator;
  const glm::dvec2 mouse =
      (glm::dvec2(io.MousePos.x, io.MousePos.y) - state.arrangement.terrain.min) * double{io.DisplayFramebufferScale.x};
  const bool slides = navigator.camera().orthographic_height || navigator.mode() == Navigator::Mode::kOrbit;
  const bool inverts = state.preferences.steering.inverts_look && !slides;
  const glm::dvec2 degrees =
      glm::dvec2(io.MouseDelta.x, inverts ? io.MouseDelta.y : -io.MouseDelta.y) * kDegreesPerPoint;
  if (io.MouseWheel != 0)
    is_moving && !slides ? change_speed(state, io.MouseWheel)
                         : navigator.zoom(navigator.point_under(mouse), std::pow(kZoomPerNotch, io.MouseWheel));
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) || ImGui::IsMouseClicked(ImGuiMouseButton_Right) ||
      ImGui::IsMouseClicked(ImGuiMouseButton_Middle)) {
    grabbed_ = navigator.point_under(mouse);
    has_dragged_ = false;
  }
  if (grabbed_ && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
    has_dragged_ = true;
    slides ? navigator.drag(*grabbed_, mouse) : navigator.turn(degrees);
  } else if (grabbed_ && ImGui::IsMouseDragging(ImGuiMouseButton_Right)) {
    navigator.turn(degrees);
  } else if (grabbed_ && ImGui::IsMouseDragging(ImGuiMouseButton_Middle)) {
    navigator.drag(*grabbed_, mouse);
  } else {
    pick(document, mouse);
  }
  return grabbed_ && !has_dragged_ && ImGui::IsMouseReleased(ImGuiMouseButton_Left);
}

void Controls::pick(Document& document, glm::dvec2 mouse) {
  const std::pair question(document.navigator.camera(), mouse);
  if (std::exchange(picked_for_, question) == question) return;
  const Camera& camera = question.first;
  document.hovered = ground_under(*document.source, camera, mouse + 0.5);
  // From where the world bends, no object is large enough to point at.
  document.hovered_object =
      camera.bend > 0
          ? std::nullopt
          : document.scene.object_at(
                camera, mouse + 0.5,
                document.hovered ? glm::distance(camera.ray_through(mouse + 0.5).origin, *document.hovered) : HUGE_VAL);
  if (document.hovered_object && !document.hovered) document.hovered = document.hovered_object->position;
}

}  // namespace overland::app
