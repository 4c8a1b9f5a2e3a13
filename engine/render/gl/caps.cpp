#include "engine/render/gl/caps.h"

#include <glad/gl.h>

#include <algorithm>
#include <array>

namespace overland::gl {
namespace {

int integer(GLenum name) {
  GLint value = 0;
  glGetIntegerv(name, &value);
  return value;
}

Caps& loaded_caps() {
  static Caps the_one;
  return the_one;
}

}  // namespace

Caps query_caps() {
  constexpr std::array kSoftwareMarks{"llvmpipe", "softpipe", "SwiftShader", "Software", "Basic Render"};
  const std::string renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  return {.version = 10 * integer(GL_MAJOR_VERSION) + integer(GL_MINOR_VERSION),
          .renderer = renderer,
          .is_software = std::any_of(kSoftwareMarks.begin(), kSoftwareMarks.end(),
                                     [&](const char* mark) { return renderer.find(mark) != std::string::npos; }),
          .clip_control = GLAD_GL_ARB_clip_control != 0,
          .indirect_draws =
              GLAD_GL_ARB_multi_draw_indirect != 0 && GLAD_GL_ARB_draw_indirect != 0 && GLAD_GL_ARB_base_instance != 0,
          .anisotropy = GLAD_GL_EXT_texture_filter_anisotropic != 0,
          .debug_output = GLAD_GL_KHR_debug != 0,
          .most_layers = integer(GL_MAX_ARRAY_TEXTURE_LAYERS),
          .most_samples = integer(GL_MAX_SAMPLES),
          .most_texture_side = integer(GL_MAX_TEXTURE_SIZE),
          .most_buffer_texels = integer(GL_MAX_TEXTURE_BUFFER_SIZE)};
}

const Caps& caps() { return loaded_caps(); }
void set_caps(const Caps& found) { loaded_caps() = found; }

}  // namespace overland::gl
