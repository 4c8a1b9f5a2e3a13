#include "engine/render/gl/caps.h"

#include <glad/gl.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "engine/platform/page.h"

namespace overland::gl {
namespace {

int integer(GLenum name) {
  GLint value = 0;
  glGetIntegerv(name, &value);
  return value;
}

bool driver_offers(std::string_view name) {
  for (int i = integer(GL_NUM_EXTENSIONS); i-- > 0;) {
    if (name == reinterpret_cast<const char*>(glGetStringi(GL_EXTENSIONS, i))) return true;
  }
  return false;
}

bool has_debugger() {
  return GLAD_GL_KHR_debug != 0 &&
         (driver_offers("GL_EXT_debug_tool") || (integer(GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_DEBUG_BIT) != 0);
}

int free_video_mib() {
  std::array<GLint, 4> kib{};
  if (GLAD_GL_ATI_meminfo != 0) {
    glGetIntegerv(GL_TEXTURE_FREE_MEMORY_ATI, kib.data());
    kib[0] += kib[2] / 4;  // integrated graphics have little of their own, and much in main memory
  } else if (GLAD_GL_NVX_gpu_memory_info != 0) {
    glGetIntegerv(GL_GPU_MEMORY_INFO_CURRENT_AVAILABLE_VIDMEM_NVX, kib.data());
  }
  return kib[0] / 1024;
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
          .buffer_storage = GLAD_GL_ARB_buffer_storage != 0,
          .anisotropy = GLAD_GL_EXT_texture_filter_anisotropic != 0,
          .debug_output = GLAD_GL_KHR_debug != 0,
          .has_debugger = has_debugger(),
          .timer_queries = !platform::kIsPage,
          .counts_samples = !platform::kIsPage,
          .wireframes = !platform::kIsPage || driver_offers("GL_WEBGL_polygon_mode"),
          .video_mib = free_video_mib(),
          .most_layers = integer(GL_MAX_ARRAY_TEXTURE_LAYERS),
          .most_samples = integer(GL_MAX_SAMPLES),
          .most_texture_side = integer(GL_MAX_TEXTURE_SIZE),
          .most_buffer_texels = integer(GL_MAX_TEXTURE_BUFFER_SIZE)};
}

const Caps& caps() { return loaded_caps(); }
void set_caps(const Caps& found) { loaded_caps() = found; }

}  // namespace overland::gl
