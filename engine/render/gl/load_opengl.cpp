#include <glad/gl.h>

#include <cstdio>
#include <cstdlib>
#include <mutex>

#include "engine/platform/page.h"
#include "engine/render/context.h"
#include "engine/render/gl/call_counter.h"
#include "engine/render/gl/caps.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/render/gl/graphics.h"
#include "engine/render/gl/webgl.h"

namespace overland {

void load_opengl(GlFunction (*get_address)(const char*)) {
  static std::mutex mutex;  // threads may each make a context at once
  const std::lock_guard lock(mutex);
  if constexpr (platform::kIsPage) get_address = webgl::as_opengl(get_address);
  const int version = gladLoadGL(get_address);
  if (version == 0) throw GraphicsError("cannot load OpenGL: no context is current on this thread");
  if (version < GLAD_MAKE_VERSION(3, 3)) throw driver_error("the driver's OpenGL is too old");
  count_gl_calls();
  gl::forget_bindings();
  gl::set_caps(gl::query_caps());
  if (std::getenv(kStrictGlVariable) == nullptr) return;
  on_gl_error([](const char* message) {
    std::fprintf(stderr, "overland: %s: %s\n", kGlErrorMark, message);
    std::abort();
  });
}

}  // namespace overland
