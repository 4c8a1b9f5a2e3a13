#include "engine/render/gl/graphics.h"

#include <glad/gl.h>

#include "engine/platform/desktop.h"
#include "engine/render/gl/call_counter.h"

namespace overland {

GraphicsError::GraphicsError(const std::string& cause)
    : std::runtime_error("cannot draw: " + cause + ". Overland needs OpenGL 3.3: " + platform::driver_advice()) {}

void load_opengl(GlFunction (*get_address)(const char*)) {
  if (gladLoadGL(get_address) < GLAD_MAKE_VERSION(3, 3)) throw GraphicsError("the driver's OpenGL is too old");
  count_gl_calls();
}

std::string renderer_name() { return reinterpret_cast<const char*>(glGetString(GL_RENDERER)); }

bool is_software_renderer() {
  const std::string name = renderer_name();
  for (const char* mark : {"llvmpipe", "softpipe", "SwiftShader", "Software", "Basic Render"}) {
    if (name.find(mark) != std::string::npos) return true;
  }
  return false;
}

void finish_drawing() { glFinish(); }

}  // namespace overland
