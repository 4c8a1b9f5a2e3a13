// As much of GLFW as the viewer and Dear ImGui call, over the page's events. Emscripten's own GLFW needs the page's
// thread, and knows neither keyboard layouts nor fingers.
#define GLFW_INCLUDE_NONE

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <optional>
#include <ratio>
#include <utility>

#include <GLFW/glfw3.h>

#include "engine/platform/page.h"
#include "engine/platform/page_calls.h"

extern "C" void* emscripten_webgl_get_proc_address(const char* name);

namespace overland::platform::page {
namespace {

/// page/events.js has the same list, with the meaning of each one's numbers.
enum EventKind : uint8_t { kKey, kChar, kButton, kMove, kWheel, kFocus, kSize, kDrop, kPadAxis, kPadButtons };

struct Event {
  double kind;
  double milliseconds;  ///< since 1970
  std::array<double, 4> numbers;
};

/// A ring buffer that the page's thread writes.
struct Inbox {
  static constexpr int kCapacity = 4096;

  std::atomic<int32_t> written = 0;
  std::atomic<int32_t> read = 0;
  std::array<Event, kCapacity> events{};
};

/// The one window, which is also its monitor.
struct Canvas {
  Inbox inbox;
  std::optional<double> event_milliseconds;  ///< of the one that is being delivered
  std::array<int, 2> points{1, 1};
  float pixels_per_point = 1;
  GLFWvidmode mode{};
  std::array<double, 2> pointer{};
  std::array<bool, GLFW_KEY_LAST + 1> keys{};
  std::array<char, GLFW_KEY_LAST + 1> key_names{};  ///< of the keys that have been pressed
  std::array<bool, GLFW_MOUSE_BUTTON_LAST + 1> buttons{};
  std::optional<GLFWgamepadstate> gamepad;
  bool has_focus = true;
  bool is_touched = false;
  int cursor_mode = GLFW_CURSOR_NORMAL;
  GLFWcursor* cursor = nullptr;
  void* user = nullptr;

  GLFWkeyfun on_key = nullptr;
  GLFWcharfun on_char = nullptr;
  GLFWmousebuttonfun on_button = nullptr;
  GLFWcursorposfun on_move = nullptr;
  GLFWscrollfun on_wheel = nullptr;
  GLFWwindowfocusfun on_focus = nullptr;
  GLFWframebuffersizefun on_size = nullptr;
  GLFWdropfun on_drop = nullptr;
} canvas;

GLFWwindow* handle() { return reinterpret_cast<GLFWwindow*>(&canvas); }

template <typename... Parameters, typename... Arguments>
void call(void (*callback)(GLFWwindow*, Parameters...), Arguments... arguments) {
  if (callback != nullptr) callback(handle(), arguments...);
}

template <typename T>
void put(T* first, T* second, T first_value, T second_value) {
  if (first != nullptr) *first = first_value;
  if (second != nullptr) *second = second_value;
}

int pixels_along(int axis) {
  return std::max(static_cast<int>(static_cast<float>(canvas.points.at(axis)) * canvas.pixels_per_point), 1);
}

void resize(int width, int height, double pixels_per_point, int rate) {
  canvas.points = {width, height};
  canvas.pixels_per_point = static_cast<float>(pixels_per_point);
  canvas.mode = {width, height, 8, 8, 8, rate};
  page_resize_canvas(pixels_along(0), pixels_along(1));
  call(canvas.on_size, pixels_along(0), pixels_along(1));
}

void take_drop() {
  const std::vector<std::string> paths = ask("takeDropped");
  std::vector<const char*> pointers(paths.size());
  std::transform(paths.begin(), paths.end(), pointers.begin(), [](const std::string& path) { return path.c_str(); });
  call(canvas.on_drop, static_cast<int>(pointers.size()), pointers.data());
}

GLFWgamepadstate& gamepad() {
  if (!canvas.gamepad) canvas.gamepad = {{}, {0, 0, 0, 0, -1, -1}};
  return *canvas.gamepad;
}

void deliver(const Event& event) {
  const std::array<double, 4>& numbers = event.numbers;
  const auto whole = [&](size_t index) { return static_cast<int>(numbers.at(index)); };
  switch (static_cast<EventKind>(event.kind)) {
    case kKey:
      canvas.keys.at(whole(0)) = whole(1) != GLFW_RELEASE;
      if (whole(3) != 0) canvas.key_names.at(whole(0)) = static_cast<char>(whole(3));
      return call(canvas.on_key, whole(0), 0, whole(1), whole(2));
    case kChar: return call(canvas.on_char, static_cast<unsigned>(whole(0)));
    case kButton:
      canvas.buttons.at(whole(0)) = whole(1) == GLFW_PRESS;
      return call(canvas.on_button, whole(0), whole(1), 0);
    case kMove:
      canvas.pointer = {numbers[0], numbers[1]};
      canvas.is_touched = whole(2) != 0;
      return call(canvas.on_move, numbers[0], numbers[1]);
    case kWheel: return call(canvas.on_wheel, numbers[0], numbers[1]);
    case kFocus: canvas.has_focus = whole(0) != 0; return call(canvas.on_focus, whole(0));
    case kSize: return resize(whole(0), whole(1), numbers[2], whole(3));
    case kDrop: return take_drop();
    case kPadAxis: gamepad().axes[whole(0)] = static_cast<float>(numbers[1]); return;
    case kPadButtons:
      for (int button = 0; button <= GLFW_GAMEPAD_BUTTON_LAST; ++button)
        gamepad().buttons[button] = (whole(0) >> button & 1) != 0 ? GLFW_PRESS : GLFW_RELEASE;
  }
}

/// A button's change has a frame to itself. Dear ImGui sees only states, and would miss where a tap or a drag began.
void deliver_waiting() {
  Inbox& inbox = canvas.inbox;
  for (bool is_first = true; inbox.read != inbox.written; is_first = false) {
    const Event event = inbox.events.at(inbox.read % Inbox::kCapacity);
    const bool is_button = static_cast<EventKind>(event.kind) == kButton;
    if (is_button && !is_first) break;
    ++inbox.read;
    canvas.event_milliseconds = event.milliseconds;
    deliver(event);
    if (is_button) break;
  }
  canvas.event_milliseconds.reset();
}

}  // namespace

bool is_touched() { return canvas.is_touched; }

// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" {

int glfwInit() { return GLFW_TRUE; }

GLFWwindow* glfwCreateWindow(int /*width*/, int /*height*/, const char* /*title*/, GLFWmonitor* /*monitor*/,
                             GLFWwindow* /*share*/) {
  if (!page_make_context()) return nullptr;
  page_listen(&canvas.inbox, Inbox::kCapacity);
  deliver_waiting();  // the size
  return handle();
}

int glfwGetError(const char** description) {
  *description = "this browser gives no WebGL 2 to a worker";
  return GLFW_API_UNAVAILABLE;
}

GLFWglproc glfwGetProcAddress(const char* name) {
  return reinterpret_cast<GLFWglproc>(emscripten_webgl_get_proc_address(name));
}

void glfwSwapBuffers(GLFWwindow* /*window*/) {
  static bool has_drawn = false;
  if (!std::exchange(has_drawn, true)) ask("showCanvas");
}

void glfwPollEvents() { deliver_waiting(); }

void glfwWaitEventsTimeout(double seconds) {
  page_wait(&canvas.inbox.written, canvas.inbox.read, 1000 * seconds);
  deliver_waiting();
}

// Within a callback it is the time of the event, so that a slow frame does not part a double click.
double glfwGetTime() {
  const std::chrono::duration<double, std::milli> now = std::chrono::steady_clock::now().time_since_epoch();
  return canvas.event_milliseconds.value_or(now.count()) / 1000;
}

const char* glfwGetKeyName(int key, int /*scancode*/) {
  static std::array<char, 2> name{};
  if (key <= GLFW_KEY_SPACE || key > GLFW_KEY_GRAVE_ACCENT) return nullptr;
  name[0] = canvas.key_names.at(key) != 0 ? canvas.key_names.at(key) : static_cast<char>(key);
  return name.data();
}

int glfwGetGamepadState(int /*joystick*/, GLFWgamepadstate* state) {
  if (canvas.gamepad) *state = *canvas.gamepad;
  return canvas.gamepad ? GLFW_TRUE : GLFW_FALSE;
}

int glfwGetWindowAttrib(GLFWwindow* /*window*/, int attribute) {
  return attribute == GLFW_VISIBLE || (attribute == GLFW_FOCUSED && canvas.has_focus) ? GLFW_TRUE : GLFW_FALSE;
}

void glfwSetInputMode(GLFWwindow* /*window*/, int mode, int value) {
  if (mode == GLFW_CURSOR && std::exchange(canvas.cursor_mode, value) != value)
    ask(value == GLFW_CURSOR_DISABLED ? "capturePointer" : "freePointer");
}

// A cursor is its name in CSS.
GLFWcursor* glfwCreateStandardCursor(int shape) {
  constexpr std::array kFromArrow{"default", "text", "crosshair", "pointer", "ew-resize", "ns-resize"};
  return reinterpret_cast<GLFWcursor*>(const_cast<char*>(kFromArrow.at(shape - GLFW_ARROW_CURSOR)));
}

void glfwSetCursor(GLFWwindow* /*window*/, GLFWcursor* cursor) {
  if (std::exchange(canvas.cursor, cursor) != cursor) ask("setCursor", {reinterpret_cast<const char*>(cursor)});
}

const char* glfwGetClipboardString(GLFWwindow* /*window*/) {
  static std::string pasted;
  return (pasted = ask("takePasted").at(0)).c_str();
}

GLFWmonitor** glfwGetMonitors(int* count) {
  static auto* monitor = reinterpret_cast<GLFWmonitor*>(&canvas);
  *count = 1;
  return &monitor;
}

// The parameters that have no name are of no use in a page.
// clang-format off
void glfwSetClipboardString(GLFWwindow*, const char* text) { ask("copy", {text}); }
void glfwSetWindowTitle(GLFWwindow*, const char* title) { ask("setTitle", {title}); }
void glfwSetWindowMonitor(GLFWwindow*, GLFWmonitor*, int, int, int, int, int) { ask("toggleFullScreen"); }
void glfwSetWindowUserPointer(GLFWwindow*, void* user) { canvas.user = user; }
void* glfwGetWindowUserPointer(GLFWwindow*) { return canvas.user; }
int glfwGetInputMode(GLFWwindow*, int) { return canvas.cursor_mode; }
int glfwGetKey(GLFWwindow*, int key) { return canvas.keys.at(key) ? GLFW_PRESS : GLFW_RELEASE; }
int glfwGetMouseButton(GLFWwindow*, int button) { return canvas.buttons.at(button) ? GLFW_PRESS : GLFW_RELEASE; }
void glfwGetCursorPos(GLFWwindow*, double* x, double* y) { put(x, y, canvas.pointer[0], canvas.pointer[1]); }
void glfwGetWindowPos(GLFWwindow*, int* x, int* y) { put(x, y, 0, 0); }
void glfwGetWindowSize(GLFWwindow*, int* x, int* y) { put(x, y, canvas.points[0], canvas.points[1]); }
void glfwGetFramebufferSize(GLFWwindow*, int* x, int* y) { put(x, y, pixels_along(0), pixels_along(1)); }
void glfwGetWindowContentScale(GLFWwindow*, float* x, float* y) { put(x, y, canvas.pixels_per_point, canvas.pixels_per_point); }
void glfwGetMonitorPos(GLFWmonitor*, int* x, int* y) { put(x, y, 0, 0); }
const GLFWvidmode* glfwGetVideoMode(GLFWmonitor*) { return &canvas.mode; }

void glfwGetMonitorWorkarea(GLFWmonitor*, int* x, int* y, int* width, int* height) {
  put(x, y, 0, 0);
  put(width, height, canvas.points[0], canvas.points[1]);
}

GLFWkeyfun glfwSetKeyCallback(GLFWwindow*, GLFWkeyfun to) { return std::exchange(canvas.on_key, to); }
GLFWcharfun glfwSetCharCallback(GLFWwindow*, GLFWcharfun to) { return std::exchange(canvas.on_char, to); }
GLFWmousebuttonfun glfwSetMouseButtonCallback(GLFWwindow*, GLFWmousebuttonfun to) { return std::exchange(canvas.on_button, to); }
GLFWcursorposfun glfwSetCursorPosCallback(GLFWwindow*, GLFWcursorposfun to) { return std::exchange(canvas.on_move, to); }
GLFWscrollfun glfwSetScrollCallback(GLFWwindow*, GLFWscrollfun to) { return std::exchange(canvas.on_wheel, to); }
GLFWwindowfocusfun glfwSetWindowFocusCallback(GLFWwindow*, GLFWwindowfocusfun to) { return std::exchange(canvas.on_focus, to); }
GLFWframebuffersizefun glfwSetFramebufferSizeCallback(GLFWwindow*, GLFWframebuffersizefun to) { return std::exchange(canvas.on_size, to); }
GLFWdropfun glfwSetDropCallback(GLFWwindow*, GLFWdropfun to) { return std::exchange(canvas.on_drop, to); }

// What a page does not have, or the browser sees to.
GLFWcursorenterfun glfwSetCursorEnterCallback(GLFWwindow*, GLFWcursorenterfun) { return nullptr; }
GLFWerrorfun glfwSetErrorCallback(GLFWerrorfun) { return nullptr; }
GLFWmonitorfun glfwSetMonitorCallback(GLFWmonitorfun) { return nullptr; }
GLFWwindowcontentscalefun glfwSetWindowContentScaleCallback(GLFWwindow*, GLFWwindowcontentscalefun) { return nullptr; }
GLFWwindowiconifyfun glfwSetWindowIconifyCallback(GLFWwindow*, GLFWwindowiconifyfun) { return nullptr; }
GLFWwindowrefreshfun glfwSetWindowRefreshCallback(GLFWwindow*, GLFWwindowrefreshfun) { return nullptr; }
const float* glfwGetJoystickAxes(int, int*) { return nullptr; }
const unsigned char* glfwGetJoystickButtons(int, int*) { return nullptr; }
int glfwRawMouseMotionSupported() { return GLFW_FALSE; }
int glfwWindowShouldClose(GLFWwindow*) { return GLFW_FALSE; }
void glfwDestroyCursor(GLFWcursor*) {}
void glfwMakeContextCurrent(GLFWwindow*) {}
void glfwMaximizeWindow(GLFWwindow*) {}
void glfwSetCursorPos(GLFWwindow*, double, double) {}
void glfwSetWindowPos(GLFWwindow*, int, int) {}
void glfwSetWindowShouldClose(GLFWwindow*, int) {}
void glfwSetWindowSize(GLFWwindow*, int, int) {}
void glfwShowWindow(GLFWwindow*) {}
void glfwSwapInterval(int) {}
void glfwTerminate() {}
void glfwWindowHint(int, int) {}
void glfwWindowHintString(int, const char*) {}
// clang-format on
}
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)

}  // namespace overland::platform::page
