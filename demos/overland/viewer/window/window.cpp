#include "demos/overland/viewer/window/window.h"

#include <glad/gl.h>

#include <algorithm>
#include <utility>

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <imgui.h>

#include "demos/overland/common/fonts.h"
#include "demos/overland/common/imgui_versions.h"
#include "demos/overland/viewer/window/theme.h"
#include "demos/overland/viewer/window/touch.h"
#include "engine/platform/page.h"
#include "engine/render/gl/graphics.h"
#include "formats/folder.h"

namespace overland::app {
namespace {

[[noreturn]] void fail() {
  const char* description = nullptr;
  glfwGetError(&description);
  const std::string cause = description != nullptr ? description : "no window can be opened";
  glfwTerminate();
  throw driver_error(cause);
}

}  // namespace

Window::Window(glm::ivec2 size, const std::optional<WindowPlace>& place) {
  if (glfwInit() == GLFW_FALSE) fail();
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "overland");
#ifdef GLFW_WAYLAND_APP_ID
  glfwWindowHintString(GLFW_WAYLAND_APP_ID, "overland");
#endif
  handle_ = glfwCreateWindow(size.x, size.y, "Overland", nullptr, nullptr);
  if (handle_ == nullptr) fail();
  if (place) move_to(*place);
  glfwShowWindow(handle_);
  if (place && place->is_maximised) glfwMaximizeWindow(handle_);
  glfwMakeContextCurrent(handle_);
  glfwSwapInterval(1);
  load_opengl(glfwGetProcAddress);

  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  ImGui_ImplGlfw_InitForOpenGL(handle_, false);
  ImGui_ImplOpenGL3_Init(platform::kIsPage ? "#version 300 es" : "#version 330 core");
  listen();
}

Window::~Window() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui_ImplGlfw_Shutdown();
  ImGui::DestroyContext();
  glfwTerminate();
}

Window& Window::of(GLFWwindow* handle) {
  Window& window = *static_cast<Window*>(glfwGetWindowUserPointer(handle));
  window.had_input_ = true;
  return window;
}

void Window::listen() {
  glfwSetWindowUserPointer(handle_, this);
  glfwSetKeyCallback(handle_, [](GLFWwindow* handle, int key, int scancode, int action, int modifiers) {
    of(handle).on_key(key, scancode, action, modifiers);
  });
  glfwSetCharCallback(handle_, [](GLFWwindow* handle, unsigned int code) {
    window_fonts().need(code);
    ImGui_ImplGlfw_CharCallback(of(handle).handle_, code);
  });
  glfwSetMouseButtonCallback(handle_, [](GLFWwindow* handle, int button, int action, int modifiers) {
    if (button == GLFW_MOUSE_BUTTON_LEFT && action == GLFW_PRESS) of(handle).on_left_press();
    ImGui_ImplGlfw_MouseButtonCallback(of(handle).handle_, button, action, modifiers);
  });
  glfwSetScrollCallback(handle_, [](GLFWwindow* handle, double x, double y) {
    if (!of(handle).is_captured_) return ImGui_ImplGlfw_ScrollCallback(handle, x, y);
    of(handle).captured_motion_.z += y;
  });
  glfwSetCursorEnterCallback(handle_, [](GLFWwindow* handle, int entered) {
    ImGui_ImplGlfw_CursorEnterCallback(of(handle).handle_, entered);
  });
  glfwSetWindowFocusCallback(handle_, [](GLFWwindow* handle, int focused) {
    of(handle).has_lost_focus_ |= focused == GLFW_FALSE;
    ImGui_ImplGlfw_WindowFocusCallback(of(handle).handle_, focused);
  });
  glfwSetCursorPosCallback(handle_, [](GLFWwindow* handle, double x, double y) {
    of(handle).on_move({x, y});
#if IMGUI_VERSION_NUM >= 18700
    ImGui_ImplGlfw_CursorPosCallback(handle, x, y);
#endif
  });
  glfwSetWindowRefreshCallback(handle_, [](GLFWwindow* handle) { of(handle); });
  glfwSetFramebufferSizeCallback(handle_, [](GLFWwindow* handle, int, int) { of(handle); });
  glfwSetWindowContentScaleCallback(handle_, [](GLFWwindow* handle, float, float) { of(handle); });
  glfwSetWindowIconifyCallback(handle_, [](GLFWwindow* handle, int) { of(handle); });
  glfwSetDropCallback(handle_, [](GLFWwindow* handle, int count, const char** paths) {
    of(handle).dropped_ = paths_from_texts({paths, paths + count});
  });
}

/// The screen that it was on may have gone, or shrunk.
void Window::move_to(const WindowPlace& place) {
  constexpr glm::ivec2 kLeastSize(320, 240);
  place_ = place;
  int count = 0;
  GLFWmonitor** monitors = glfwGetMonitors(&count);
  glm::ivec2 size = glm::max(place.size, kLeastSize);
  for (int i = count - 1; i >= 0; --i) {
    glm::ivec2 corner(0);
    glm::ivec2 room(0);
    glfwGetMonitorWorkarea(monitors[i], &corner.x, &corner.y, &room.x, &room.y);
    const glm::ivec2 grip = place.corner + glm::ivec2(size.x / 2, 0);
    if (glm::clamp(grip, corner, corner + room) == grip) {
      glfwSetWindowPos(handle_, place.corner.x, place.corner.y);
      break;
    }
    if (i == 0) size = glm::max(glm::min(size, room), kLeastSize);
  }
  glfwSetWindowSize(handle_, size.x, size.y);
}

const WindowPlace& Window::place() {
  if (!is_shown_ || is_full_screen_) return place_;
  place_.is_maximised = glfwGetWindowAttrib(handle_, GLFW_MAXIMIZED) == GLFW_TRUE;
  if (place_.is_maximised && place_.size.x > 0) return place_;
  glfwGetWindowPos(handle_, &place_.corner.x, &place_.corner.y);
  glfwGetWindowSize(handle_, &place_.size.x, &place_.size.y);
  place_.size = glm::clamp(place_.size, 1, 8192);
  return place_;
}

void Window::on_left_press() {
  constexpr double kLongestSeconds = 0.5;
  constexpr double kFarthestPoints = 6;
  const glm::dvec2 before = pressed_at_;
  glfwGetCursorPos(handle_, &pressed_at_.x, &pressed_at_.y);
  const bool is_second = pressed_when_ && glfwGetTime() - *pressed_when_ < kLongestSeconds &&
                         glm::distance(before, pressed_at_) < kFarthestPoints * scale_.x;
  had_double_click_ |= is_second;
  pressed_when_ = is_second ? std::nullopt : std::optional(glfwGetTime());
}

void Window::on_key(int key, int scancode, int action, int modifiers) {
  const int typed = typed_key(key, scancode);
  if (action == GLFW_PRESS && (key < GLFW_KEY_LEFT_SHIFT || key > GLFW_KEY_RIGHT_SUPER))
    presses_.push_back({{typed, modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SHIFT | GLFW_MOD_ALT)}, key});
#if IMGUI_VERSION_NUM < 18700
  // This release knows no layouts and has no queue. A release is held back for a frame, or it would miss a short tap.
  key = typed;
  if (action == GLFW_RELEASE) return releases_.push_back({key, scancode, modifiers});
  std::erase_if(releases_, [&](const Release& release) { return release.key == key; });
#endif
  ImGui_ImplGlfw_KeyCallback(handle_, key, scancode, action, modifiers);
}

void Window::on_move(glm::dvec2 pointer) {
  if (!is_captured_) return;
  captured_motion_ += glm::dvec3(pointer - captured_at_.value_or(pointer), 0);
  captured_at_ = pointer;
}

void Window::capture_mouse(bool captures) {
  constexpr int kFlags = ImGuiConfigFlags_NoMouse | ImGuiConfigFlags_NoMouseCursorChange;
  if (std::exchange(is_captured_, captures) == captures) return;
  captured_at_.reset();
  ImGuiIO& io = ImGui::GetIO();
  io.ConfigFlags = captures ? io.ConfigFlags | kFlags : io.ConfigFlags & ~kFlags;
  glfwSetInputMode(handle_, GLFW_CURSOR, captures ? GLFW_CURSOR_DISABLED : GLFW_CURSOR_NORMAL);
  if (glfwRawMouseMotionSupported() == GLFW_TRUE) glfwSetInputMode(handle_, GLFW_RAW_MOUSE_MOTION, GLFW_TRUE);
}

void Window::set_full_screen(bool fills) {
  if (is_full_screen_ == fills) return;
  const WindowPlace was = place();
  GLFWmonitor* screen = monitor();
  const GLFWvidmode* mode = screen != nullptr ? glfwGetVideoMode(screen) : nullptr;
  is_full_screen_ = fills;
  if (fills && mode != nullptr)
    glfwSetWindowMonitor(handle_, screen, 0, 0, mode->width, mode->height, mode->refreshRate);
  if (!fills)
    glfwSetWindowMonitor(handle_, nullptr, was.corner.x, was.corner.y, was.size.x, was.size.y, GLFW_DONT_CARE);
  if (!fills && was.is_maximised) glfwMaximizeWindow(handle_);
  glfwSwapInterval(1);  // some drivers forget it
}

/// The one that its middle is on, or else the first. Null if there is none.
GLFWmonitor* Window::monitor() const {
  glm::ivec2 middle(0);
  glm::ivec2 size(0);
  glfwGetWindowPos(handle_, &middle.x, &middle.y);
  glfwGetWindowSize(handle_, &size.x, &size.y);
  middle += size / 2;
  int count = 0;
  GLFWmonitor** monitors = glfwGetMonitors(&count);
  for (int i = count - 1; i >= 0; --i) {
    const GLFWvidmode* mode = glfwGetVideoMode(monitors[i]);
    glm::ivec2 corner(0);
    glfwGetMonitorPos(monitors[i], &corner.x, &corner.y);
    if (i == 0 ||
        (mode != nullptr && glm::clamp(middle, corner, corner + glm::ivec2(mode->width, mode->height)) == middle))
      return monitors[i];
  }
  return nullptr;
}

/// Now and then, since asking is slow.
void Window::follow_monitor() {
  constexpr double kSecondsBetween = 2;
  if (glfwGetTime() < monitor_due_) return;
  monitor_due_ = glfwGetTime() + kSecondsBetween;
  GLFWmonitor* screen = monitor();
  const GLFWvidmode* mode = screen != nullptr ? glfwGetVideoMode(screen) : nullptr;
  if (mode != nullptr && mode->refreshRate > 0) display_rate_ = mode->refreshRate;
}

/// The scale changes when the window moves to another screen, and on Wayland just after it has opened.
void Window::follow_scale() {
  float content_scale = 1;
  int width = 0;
  glfwGetWindowContentScale(handle_, &content_scale, nullptr);
  glfwGetWindowSize(handle_, &width, nullptr);
  // Where windows are measured in points rather than pixels, the window system applies the scale.
  const glm::vec2 scale(content_scale, pixels().x == width ? 1 : content_scale);
  if (std::exchange(scale_, scale) != scale || window_fonts().has_new_needs()) apply_theme(scale.x, scale.y);
}

bool Window::wait_for_input(double seconds) {
  presses_.clear();
  had_double_click_ = has_lost_focus_ = false;
  captured_motion_ = {};
  dropped_.clear();
  for (const Release& release : releases_)
    ImGui_ImplGlfw_KeyCallback(handle_, release.key, release.scancode, GLFW_RELEASE, release.modifiers);
  releases_.clear();
  constexpr double kGamepadSeconds = 0.04;  // it sends no events
  seconds > 0 ? glfwWaitEventsTimeout(has_gamepad_ ? std::min(seconds, kGamepadSeconds) : seconds) : glfwPollEvents();
  const auto is = [&](int attribute) { return glfwGetWindowAttrib(handle_, attribute) == GLFW_TRUE; };
  is_shown_ = is(GLFW_VISIBLE) && !is(GLFW_ICONIFIED);
  has_focus_ = is(GLFW_FOCUSED);
  const Gamepad before = gamepad_;
  has_gamepad_ = read_gamepad(gamepad_, has_focus_);
  return std::exchange(had_input_, false) || gamepad_ != before || ui::has_queued_input() ||
         window_fonts().has_new_needs();
}

void Window::begin_frame() {
  follow_scale();
  follow_monitor();
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplGlfw_NewFrame();
  ImGui::NewFrame();
  if (is_touched()) scroll_by_dragging();
}

void Window::end_frame() {
  ImGui::Render();
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
  glfwSwapBuffers(handle_);
  if constexpr (platform::kIsPage) platform::page::expect_text(ImGui::GetIO().WantTextInput);
}

bool Window::is_down(int key) const { return glfwGetKey(handle_, key) == GLFW_PRESS; }
bool Window::take_close_request() {
  const bool is_asked = glfwWindowShouldClose(handle_) == GLFW_TRUE;
  glfwSetWindowShouldClose(handle_, GLFW_FALSE);
  return is_asked;
}

glm::ivec2 Window::pixels() const {
  glm::ivec2 size(0);
  glfwGetFramebufferSize(handle_, &size.x, &size.y);
  return size;
}

void Window::set_title(const std::string& title) {
  if (std::exchange(title_, title) != title) glfwSetWindowTitle(handle_, title.c_str());
}

}  // namespace overland::app
