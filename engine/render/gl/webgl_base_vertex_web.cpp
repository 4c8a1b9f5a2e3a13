// WebGL has no base vertex, so each run points the vertex array's attributes at its own first vertex.
#include <span>
#include <unordered_map>
#include <utility>

#include "engine/render/gl/gl_objects.h"
#include "engine/render/gl/glsl_es.h"
#include "engine/render/gl/webgl.h"

namespace overland::webgl {
namespace {

struct Attribute {
  GLuint location;
  GLuint buffer;
  GLint size;
  GLenum type;
  GLboolean is_normalised;
  bool is_whole;
  GLsizei stride;
  const void* offset;
};

struct Layout {
  std::vector<Attribute> attributes;
  GLint base_vertex = 0;
};

std::unordered_map<GLuint, Layout> layouts;  ///< by vertex array
Layout* layout = &layouts[0];

void point(const Attribute& attribute) {
  static const auto kPoint = own<PFNGLVERTEXATTRIBPOINTERPROC>("glVertexAttribPointer");
  static const auto kPointWhole = own<PFNGLVERTEXATTRIBIPOINTERPROC>("glVertexAttribIPointer");
  const auto& [location, buffer, size, type, is_normalised, is_whole, stride, offset] = attribute;
  const void* start = gl::at_byte(reinterpret_cast<size_t>(offset) + static_cast<size_t>(layout->base_vertex) * stride);
  if (bound.array_buffer != buffer) glBindBuffer(GL_ARRAY_BUFFER, buffer);
  is_whole ? kPointWhole(location, size, type, stride, start)
           : kPoint(location, size, type, is_normalised, stride, start);
}

void describe(const Attribute& attribute) {
  std::erase_if(layout->attributes, [&](const Attribute& old) { return old.location == attribute.location; });
  point(layout->attributes.emplace_back(attribute));
}

void describe_floats(GLuint location, GLint size, GLenum type, GLboolean is_normalised, GLsizei stride,
                     const void* offset) {
  describe({location, bound.array_buffer, size, type, is_normalised, false, stride, offset});
}

void describe_integers(GLuint location, GLint size, GLenum type, GLsizei stride, const void* offset) {
  describe({location, bound.array_buffer, size, type, GL_FALSE, true, stride, offset});
}

void bind_vertex_array(GLuint array) {
  static const auto kBind = own<PFNGLBINDVERTEXARRAYPROC>("glBindVertexArray");
  layout = &layouts[array];
  kBind(array);
}

void delete_vertex_arrays(GLsizei count, const GLuint* arrays) {
  bind_vertex_array(0);
  for (const GLuint array : std::span(arrays, count)) layouts.erase(array);
  own<PFNGLDELETEVERTEXARRAYSPROC>("glDeleteVertexArrays")(count, arrays);
}

/// Attributes stay where they were last pointed, so their vertex array is for draws with a base vertex only. Shaders
/// that have attributes do not read `gl_VertexID`.
void start_at(GLint base_vertex) {
  if (std::exchange(layout->base_vertex, base_vertex) == base_vertex) return;
  for (const Attribute& attribute : layout->attributes) point(attribute);
  if (layout->attributes.empty()) glVertexAttribI4i(gl::kBaseVertexAttribute, base_vertex, 0, 0, 0);
}

void end_runs() {
  if (layout->attributes.empty()) start_at(0);
}

void draw_runs(GLenum mode, const GLsizei* counts, GLenum type, const void* const* offsets, GLsizei runs,
               const GLint* base_vertices) {
  for (GLsizei run = 0; run < runs && !bound.is_hidden; ++run) {
    start_at(base_vertices[run]);
    glDrawElements(mode, counts[run], type, offsets[run]);
  }
  end_runs();
}

void draw_instances(GLenum mode, GLsizei count, GLenum type, const void* offset, GLsizei instances, GLint base_vertex) {
  start_at(base_vertex);
  glDrawElementsInstanced(mode, count, type, offset, instances);
  end_runs();
}

}  // namespace

std::vector<Replacement> base_vertex_functions() {
  return {{"glBindVertexArray", bind_vertex_array},
          {"glDeleteVertexArrays", delete_vertex_arrays},
          {"glDrawElementsInstancedBaseVertex", draw_instances},
          {"glMultiDrawElementsBaseVertex", draw_runs},
          {"glVertexAttribIPointer", describe_integers},
          {"glVertexAttribPointer", describe_floats}};
}

}  // namespace overland::webgl
