#include <algorithm>
#include <string>

#include "engine/render/gl/glsl_es.h"
#include "engine/render/gl/webgl.h"

namespace overland::webgl {
namespace {

Loader own_loader = nullptr;

const std::vector<std::string>& own_extensions() {
  static const std::vector<std::string> kNames = [] {
    GLint count = 0;
    own<PFNGLGETINTEGERVPROC>("glGetIntegerv")(GL_NUM_EXTENSIONS, &count);
    std::vector<std::string> names(count);
    for (GLint i = 0; i < count; ++i)
      names[i] = reinterpret_cast<const char*>(own<PFNGLGETSTRINGIPROC>("glGetStringi")(GL_EXTENSIONS, i));
    return names;
  }();
  return kNames;
}

bool offers(const char* extension) {
  return std::find(own_extensions().begin(), own_extensions().end(), extension) != own_extensions().end();
}

const GLubyte* get_string(GLenum name) {
  constexpr GLenum kUnmaskedRenderer = 0x9246;  // the plain one is "WebKit WebGL", also for software
  if (name == GL_VERSION) return reinterpret_cast<const GLubyte*>("3.3");
  const bool unmasks = name == GL_RENDERER && offers("GL_WEBGL_debug_renderer_info");
  return own<PFNGLGETSTRINGPROC>("glGetString")(unmasks ? kUnmaskedRenderer : name);
}

const GLubyte* get_extension(GLenum /*name*/, GLuint index) {
  const std::string& name = own_extensions().at(index);
  return reinterpret_cast<const GLubyte*>(name == "GL_EXT_clip_control" ? "GL_ARB_clip_control" : name.c_str());
}

void get_integer(GLenum name, GLint* value) {
  static const auto kGet = own<PFNGLGETINTEGERVPROC>("glGetIntegerv");
  if (name != GL_MAX_TEXTURE_BUFFER_SIZE) return kGet(name, value);
  *value = gl::kTexelRowLength * gl::kTexelRowLength;
}

/// Points always take their size from the shader.
bool is_switch(GLenum what) { return what != GL_PROGRAM_POINT_SIZE && what != GL_CLIP_DISTANCE0; }

void enable(GLenum what) {
  static const auto kEnable = own<PFNGLENABLEPROC>("glEnable");
  if (is_switch(what)) kEnable(what);
}

void disable(GLenum what) {
  static const auto kDisable = own<PFNGLDISABLEPROC>("glDisable");
  if (is_switch(what)) kDisable(what);
}

void pixel_store(GLenum name, GLint value) {
  static const auto kStore = own<PFNGLPIXELSTOREIPROC>("glPixelStorei");
  if (name != GL_PACK_SWAP_BYTES && name != GL_UNPACK_SWAP_BYTES) kStore(name, value);
}

void polygon_mode(GLenum faces, GLenum mode) {
  static const bool kHasModes = offers("GL_WEBGL_polygon_mode");
  if (kHasModes) return own<PFNGLPOLYGONMODEPROC>("glPolygonModeWEBGL")(faces, mode);
  bound.is_hidden = mode != GL_FILL;
}

void bind_buffer(GLenum target, GLuint buffer) {
  static const auto kBind = own<PFNGLBINDBUFFERPROC>("glBindBuffer");
  if (target == GL_ARRAY_BUFFER) bound.array_buffer = buffer;
  if (target == GL_COPY_WRITE_BUFFER) bound.write_buffer = buffer;
  kBind(target, buffer);
}

void shader_source(GLuint shader, GLsizei /*count*/, const GLchar* const* texts, const GLint* /*lengths*/) {
  const std::string text = gl::as_glsl_es(texts[0]);
  const char* start = text.c_str();
  own<PFNGLSHADERSOURCEPROC>("glShaderSource")(shader, 1, &start, nullptr);
}

/// WebGL converts no channels, and many phones filter no floats of 32 bits.
GLint stored_format(GLint wanted, GLenum channels) {
  if (wanted == GL_RGBA16F && channels == GL_RGB) return GL_RGB16F;
  return wanted == GL_R32F && !offers("GL_OES_texture_float_linear") ? GL_R16F : wanted;
}

void tex_image_2d(GLenum target, GLint level, GLint format, GLsizei width, GLsizei height, GLint border,
                  GLenum channels, GLenum type, const void* texels) {
  own<PFNGLTEXIMAGE2DPROC>("glTexImage2D")(target, level, stored_format(format, channels), width, height, border,
                                           channels, type, texels);
}

void tex_image_3d(GLenum target, GLint level, GLint format, GLsizei width, GLsizei height, GLsizei depth, GLint border,
                  GLenum channels, GLenum type, const void* texels) {
  own<PFNGLTEXIMAGE3DPROC>("glTexImage3D")(target, level, stored_format(format, channels), width, height, depth, border,
                                           channels, type, texels);
}

void multi_draw_arrays(GLenum mode, const GLint* firsts, const GLsizei* counts, GLsizei runs) {
  for (GLsizei run = 0; run < runs; ++run) glDrawArrays(mode, firsts[run], counts[run]);
}

void draw_buffer(GLenum buffer) { glDrawBuffers(1, &buffer); }
void set_whole_attribute(GLuint location, const GLint* three) {
  glVertexAttribI4i(location, three[0], three[1], three[2], 0);
}

void get_query_result(GLuint query, GLenum what, GLint* value) {
  glGetQueryObjectuiv(query, what, reinterpret_cast<GLuint*>(value));
}

GlFunction find_function(const char* name) {
  static const std::array kReplacements{base_vertex_functions(), buffer_texture_functions(),
                                        std::vector<Replacement>{{"glBindBuffer", bind_buffer},
                                                                 {"glClipControl", own_function("glClipControlEXT")},
                                                                 {"glDisable", disable},
                                                                 {"glDrawBuffer", draw_buffer},
                                                                 {"glEnable", enable},
                                                                 {"glGetIntegerv", get_integer},
                                                                 {"glGetQueryObjectiv", get_query_result},
                                                                 {"glGetString", get_string},
                                                                 {"glGetStringi", get_extension},
                                                                 {"glMultiDrawArrays", multi_draw_arrays},
                                                                 {"glPixelStorei", pixel_store},
                                                                 {"glPolygonMode", polygon_mode},
                                                                 {"glShaderSource", shader_source},
                                                                 {"glTexImage2D", tex_image_2d},
                                                                 {"glTexImage3D", tex_image_3d},
                                                                 {"glVertexAttribI3iv", set_whole_attribute}}};
  for (const std::vector<Replacement>& some : kReplacements) {
    for (const Replacement& replacement : some) {
      if (replacement.name == name) return replacement.function;
    }
  }
  return own_function(name);
}

}  // namespace

GlFunction own_function(const char* name) { return own_loader(name); }

Loader as_opengl(Loader own_functions) {
  own_loader = own_functions;
  // A constant attribute starts as a float, and a draw whose shader takes it for an integer is refused.
  own<PFNGLVERTEXATTRIBI4IPROC>("glVertexAttribI4i")(gl::kBaseVertexAttribute, 0, 0, 0, 0);
  return find_function;
}

}  // namespace overland::webgl
