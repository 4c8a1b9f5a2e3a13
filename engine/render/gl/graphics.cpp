#include "engine/render/gl/graphics.h"

#include <glad/gl.h>

#include "engine/platform/desktop.h"
#include "engine/render/gl/caps.h"

namespace overland {
namespace {

thread_local void (*error_listener)(const char*) = nullptr;

/// A shader's faults are no errors here: they are asked for, and shown with their file and line.
void GLAD_API_PTR hear_driver(GLenum source, GLenum type, GLuint /*id*/, GLenum /*severity*/, GLsizei /*length*/,
                              const GLchar* message, const void* /*user*/) {
  if (source == GL_DEBUG_SOURCE_API && type == GL_DEBUG_TYPE_ERROR && error_listener != nullptr)
    error_listener(message);
}

}  // namespace

GraphicsError driver_error(const std::string& cause) {
  return GraphicsError{"cannot draw: " + cause + ". Overland needs OpenGL 3.3: " + platform::driver_advice()};
}

void require_context() {
  if (gl::caps().version == 0)
    throw GraphicsError("cannot draw: OpenGL is not loaded. Call overland::load_opengl, or make a HeadlessContext");
  if (glGetString(GL_VERSION) == nullptr)
    throw GraphicsError("cannot draw: no OpenGL context is current on this thread");
}

void finish_drawing() { glFinish(); }

void on_gl_error(void (*hear)(const char*)) {
  if (!gl::caps().debug_output) return;
  error_listener = hear;
  glDebugMessageCallback(hear_driver, nullptr);
  glEnable(GL_DEBUG_OUTPUT);
  glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
}

}  // namespace overland
