#pragma once

#include <glad/gl.h>

#include <array>
#include <string_view>
#include <vector>

#include "engine/render/context.h"

/// The OpenGL 3.3 that Overland uses, made of WebGL 2. It is built for browsers only, and serves one context.
namespace overland::webgl {

using Loader = GlFunction (*)(const char* name);

/// Given WebGL's own functions, it has replacements for those that are missing or differ.
Loader as_opengl(Loader own_functions);

// The rest is for the replacements.

struct Replacement {
  template <typename Function>
  Replacement(std::string_view its_name, Function* its_function)
      : name(its_name), function(reinterpret_cast<GlFunction>(its_function)) {}

  std::string_view name;
  GlFunction function;
};

std::vector<Replacement> base_vertex_functions();
std::vector<Replacement> buffer_texture_functions();

GlFunction own_function(const char* name);

/// One of WebGL's own functions. Make it after `as_opengl` has been called.
template <typename Pointer>
Pointer own(const char* name) {
  return reinterpret_cast<Pointer>(own_function(name));
}

/// What is bound, since asking a browser is slow.
struct Bound {
  GLuint array_buffer = 0;
  GLuint write_buffer = 0;
  GLenum unit = GL_TEXTURE0;
  std::array<GLuint, 32> buffer_textures{};  ///< by unit
  bool is_hidden = false;                    ///< triangles should be outlined, which this browser cannot do
};

inline Bound bound;

}  // namespace overland::webgl
