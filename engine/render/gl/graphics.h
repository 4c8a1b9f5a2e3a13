#pragma once

#include <stdexcept>
#include <string>

namespace overland {

/// OpenGL is missing or refused something. The message ends with advice.
class GraphicsError : public std::runtime_error {
 public:
  explicit GraphicsError(const std::string& cause);
};

using GlFunction = void (*)();

/// Call it once a context is current, before anything is drawn.
void load_opengl(GlFunction (*get_address)(const char*));

std::string renderer_name();
bool is_software_renderer();
/// Blocks until everything asked for has been drawn.
void finish_drawing();

}  // namespace overland
