#include <array>

#include "engine/platform/win32.h"
#include "engine/render/gl/graphics.h"
#include "engine/render/headless_context.h"

namespace overland {
namespace {

/// Drivers hand out only what came after OpenGL 1.1; the rest is in the system's library.
GlFunction gl_function(const char* name) {
  PROC function = wglGetProcAddress(name);
  const auto number = reinterpret_cast<intptr_t>(function);
  if (number >= -1 && number <= 3)
    function = GetProcAddress(GetModuleHandleW(L"opengl32.dll"), name);  // all mean "none"
  return reinterpret_cast<GlFunction>(function);
}

}  // namespace

/// Windows has no context without a window, so this has one that is never shown.
struct HeadlessContext::State {
  State() = default;
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    use(nullptr);
    if (window != nullptr) DestroyWindow(window);
  }

  /// Makes `next` current in place of the one before.
  bool use(HGLRC next) {
    const bool is_current = wglMakeCurrent(device, next) != 0;
    if (context != nullptr) wglDeleteContext(context);
    context = next;
    return is_current && next != nullptr;
  }

  bool open_window() {
    WNDCLASSW kind{};
    kind.style = CS_OWNDC;
    kind.lpfnWndProc = DefWindowProcW;
    kind.hInstance = GetModuleHandleW(nullptr);
    kind.lpszClassName = L"OverlandHeadless";
    RegisterClassW(&kind);  // fails harmlessly from the second time on
    window = CreateWindowExW(WS_EX_TOOLWINDOW, kind.lpszClassName, L"", WS_POPUP, 0, 0, 1, 1, nullptr, nullptr,
                             kind.hInstance, nullptr);
    device = window != nullptr ? GetDC(window) : nullptr;
    PIXELFORMATDESCRIPTOR format{};
    format.nSize = sizeof format;
    format.nVersion = 1;
    format.dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER;
    format.cColorBits = 24;
    return device != nullptr && SetPixelFormat(device, ChoosePixelFormat(device, &format), &format) != 0;
  }

  /// Only a context of the old kind can be asked how to make one of the new.
  bool make_core_context() {
    constexpr int kMajorVersion = 0x2091;
    constexpr int kMinorVersion = 0x2092;
    constexpr int kProfiles = 0x9126;
    constexpr int kCore = 1;
    constexpr std::array kWanted{kMajorVersion, 3, kMinorVersion, 3, kProfiles, kCore, 0};
    if (!use(wglCreateContext(device))) return false;
    const auto create =
        reinterpret_cast<HGLRC(WINAPI*)(HDC, HGLRC, const int*)>(gl_function("wglCreateContextAttribsARB"));
    return create != nullptr && use(create(device, nullptr, kWanted.data()));
  }

  HWND window = nullptr;
  HDC device = nullptr;
  HGLRC context = nullptr;
};

HeadlessContext::HeadlessContext() : state_(std::make_unique<State>()) {
  if (!state_->open_window() || !state_->make_core_context()) throw driver_error("no driver offers OpenGL 3.3");
  load_opengl(gl_function);
}

HeadlessContext::~HeadlessContext() = default;

}  // namespace overland
