#pragma once

#include <stdexcept>
#include <string>

/// For drawing in an OpenGL context that the program made itself. `HeadlessContext` is for one that has none.
namespace overland {

/// OpenGL is missing or refused something. The message says what to do.
class GraphicsError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

using GlFunction = void (*)();

/// Finds the functions of the current context, as in `load_opengl(glfwGetProcAddress)`. Call it before the first
/// `Scene`, also if the program has loaded OpenGL for itself. Throws `GraphicsError` if no context is current, or if it
/// is older than OpenGL 3.3.
void load_opengl(GlFunction (*get_address)(const char* name));

}  // namespace overland
