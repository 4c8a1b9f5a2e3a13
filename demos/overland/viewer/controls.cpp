#include "demos/overland/viewer/controls.h"

#include <GLFW/glfw3.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <imgui.h>
#include <imgui_internal.h>

#include "demos/overland/viewer/actions.h"
#include "demos/overland/viewer/window/keyboard.h"
#include "engine/terrain/queries.h"

namespace overland::app {
namespace {

constexpr double kDegreesPerPoint = 0.16;
constexpr double kKeyDegreesPerSecond = 70;
constexpr double kZoomPerNotch = 0.8;
constexpr double kHurry = 5;

/// Whether a dialog, a menu or a text field has the keys.
bool are_keys_taken(const State& state) {
  return state.has_dialog() || ImGui::GetIO().WantTextInput || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
}

bool apply_keys(const Window& window, Navigator& navigator, bool is_deaf, double seconds) {
  const ImGuiIO& io = ImGui::GetIO();
  const auto axis = [&](int less, int more) {
    return is_deaf || io.KeyCtrl ? 0.0 : (window.is_down(more) ? 1.0 : 0.0) - (window.is_down(less) ? 1.0 : 0.0);
  };
  glm::dvec3 wish(0);
  for (int i = 0; i < 3; ++i) wish[i] = axis(kMoveKeys.at(i).less, kMoveKeys.at(i).more);
  const glm::dvec2 turn(axis(GLFW_KEY_LEFT, GLFW_KEY_RIGHT), axis(GLFW_KEY_DOWN, GLFW_KEY_UP));
  if (turn != glm::dvec2(0)) navigator.turn(turn * kKeyDegreesPerSecond * seconds);
  navigator.advance(wish * (io.KeyShift ? kHurry : 1), seconds);
  return wish != glm::dvec3(0) || turn != glm::dvec2(0);
}

void click(const State& state, Document& document) {
  if (!state.arrangement.is_in_front(PanelId::kMeasure)) {
    document.pin(document.hovered, document.hovered_object);
    return;
  }
  if (document.measured.size() == 2) document.measured.clear();
  if (document.hovered) document.measured.push_back(*document.hovered);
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
  if (std::exchange(state.shows_help, false)) return;
  if (state.loader.is_busy() && !state.loader.is_reopening()) return state.cancel_loading();
  state.shows_start = false;
  if (state.document) state.document->end_rides();
}

void run_shortcuts(const Window& window, State& state) {
  for (const KeyPress press : window.presses()) {
    if (press.key == GLFW_KEY_ESCAPE) escape(state);
    if (are_keys_taken(state) && press != KeyPress{GLFW_KEY_Q, GLFW_MOD_CONTROL}) continue;
    if (state.document && press.modifiers == 0 && press.key >= GLFW_KEY_1 && press.key <= GLFW_KEY_9)
      state.set_view(state.document->views.at(press.key - GLFW_KEY_0).name);
    for (const Action& action : actions()) {
      if (action.key == press && (state.document || !action.needs_world)) action.run(state);
    }
  }
}

}  // namespace

bool Controls::apply(const Window& window, State& state, double seconds) {
  run_shortcuts(window, state);
  if (!state.document) return false;
  Document& document = *state.document;
  const bool is_moving = apply_keys(window, document.navigator, are_keys_taken(state), seconds);
  const bool is_over_world = !ImGui::GetIO().WantCaptureMouse;
  if (apply_mouse(document, state.arrangement.terrain.min)) click(state, document);
  const bool is_steering = is_moving || (is_over_world && (ImGui::IsAnyMouseDown() || ImGui::GetIO().MouseWheel != 0));
  if (is_steering) {
    document.end_rides();
    state.shows_start = false;
  }
  if (state.is_double_click && is_over_world && document.hovered && !state.arrangement.is_in_front(PanelId::kMeasure)) {
    has_dragged_ = true;  // its release is no click
    fly_towards(document, *document.hovered);
  }
  return is_steering || ImGui::IsAnyMouseDown();
}

bool Controls::apply_mouse(Document& document, glm::dvec2 corner) {
  const ImGuiIO& io = ImGui::GetIO();
  if (io.WantCaptureMouse || !ImGui::IsMousePosValid()) {
    grabbed_.reset();
    return false;
  }
  Navigator& navigator = document.navigator;
  const glm::dvec2 mouse = (glm::dvec2(io.MousePos.x, io.MousePos.y) - corner) * double{io.DisplayFramebufferScale.x};
  const glm::dvec2 degrees = glm::dvec2(io.MouseDelta.x, -io.MouseDelta.y) * kDegreesPerPoint;
  if (io.MouseWheel != 0) navigator.zoom(navigator.point_under(mouse), std::pow(kZoomPerNotch, io.MouseWheel));
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) || ImGui::IsMouseClicked(ImGuiMouseButton_Right) ||
      ImGui::IsMouseClicked(ImGuiMouseButton_Middle)) {
    grabbed_ = navigator.point_under(mouse);
    has_dragged_ = false;
  }
  if (grabbed_ && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
    has_dragged_ = true;
    const bool slides = navigator.camera().orthographic_height || navigator.mode() == Navigator::Mode::kOrbit;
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
  const Ray ray = question.first.ray_through(mouse + 0.5);
  document.hovered = cast_ray(*document.source, ray);
  document.hovered_object = document.scene.object_at(
      question.first, mouse + 0.5, document.hovered ? glm::distance(ray.origin, *document.hovered) : HUGE_VAL);
  if (document.hovered_object && !document.hovered) document.hovered = document.hovered_object->position;
}

}  // namespace overland::app
