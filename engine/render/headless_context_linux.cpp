#include <array>
#include <vector>

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>

#include "engine/render/gl/graphics.h"
#include "engine/render/headless_context.h"

namespace overland {
namespace {

/// EGL is loaded at run time, so that the commands which draw nothing also start on a machine without it.
PFNEGLGETPROCADDRESSPROC load_egl() {
  void* library = dlopen("libEGL.so.1", RTLD_NOW);
  void* entry = library != nullptr ? dlsym(library, "eglGetProcAddress") : nullptr;
  if (entry == nullptr) throw driver_error("the EGL library is not installed");
  return reinterpret_cast<PFNEGLGETPROCADDRESSPROC>(entry);
}

}  // namespace

struct HeadlessContext::State {
  template <typename Function>
  Function get(const char* name) const {
    const auto function = reinterpret_cast<Function>(get_address(name));
    if (function == nullptr) throw driver_error("no EGL driver is installed");
    return function;
  }

  bool try_display(EGLenum platform, void* device) {
    constexpr std::array<EGLint, 7> kCoreProfile{
        EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    display = get<PFNEGLGETPLATFORMDISPLAYEXTPROC>("eglGetPlatformDisplayEXT")(platform, device, nullptr);
    if (display == nullptr || get<PFNEGLINITIALIZEPROC>("eglInitialize")(display, nullptr, nullptr) == 0) return false;
    get<PFNEGLBINDAPIPROC>("eglBindAPI")(EGL_OPENGL_API);
    context = get<PFNEGLCREATECONTEXTPROC>("eglCreateContext")(display, nullptr, nullptr, kCoreProfile.data());
    return context != nullptr && get<PFNEGLMAKECURRENTPROC>("eglMakeCurrent")(display, nullptr, nullptr, context) != 0;
  }

  /// Devices come first: that is how NVIDIA's driver offers itself, and Mesa lists its software renderer last.
  bool try_all_displays() {
    constexpr EGLint kMaxDevices = 16;
    std::vector<EGLDeviceEXT> devices(kMaxDevices);
    EGLint count = 0;
    if (const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(get_address("eglQueryDevicesEXT"))) {
      query(kMaxDevices, devices.data(), &count);
    }
    for (EGLint i = 0; i < count; ++i) {
      if (try_display(EGL_PLATFORM_DEVICE_EXT, devices[i])) return true;
    }
    return try_display(EGL_PLATFORM_SURFACELESS_MESA, nullptr);
  }

  PFNEGLGETPROCADDRESSPROC get_address = load_egl();
  EGLDisplay display = nullptr;
  EGLContext context = nullptr;
};

HeadlessContext::HeadlessContext() : state_(std::make_unique<State>()) {
  if (!state_->try_all_displays()) throw driver_error("no driver offers OpenGL 3.3 without a window");
  load_opengl(state_->get_address);
}

HeadlessContext::~HeadlessContext() {
  reinterpret_cast<PFNEGLMAKECURRENTPROC>(state_->get_address("eglMakeCurrent"))(state_->display, nullptr, nullptr,
                                                                                 nullptr);
  reinterpret_cast<PFNEGLDESTROYCONTEXTPROC>(state_->get_address("eglDestroyContext"))(state_->display,
                                                                                       state_->context);
}

}  // namespace overland
