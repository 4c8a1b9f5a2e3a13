// WebGL has no buffer textures. Once a buffer is viewed as one, what is written to it goes to the rows of a plain
// texture instead.
#include <algorithm>
#include <cstddef>
#include <span>
#include <unordered_map>

#include "engine/render/gl/glsl_es.h"
#include "engine/render/gl/webgl.h"

namespace overland::webgl {
namespace {

constexpr GLsizei kTexelBytes = 16;
/// The last that every browser has. The engine does not use it.
constexpr GLenum kSpareUnit = GL_TEXTURE31;

struct Store {
  GLsizeiptr bytes = 0;
  GLuint texture = 0;
};

std::unordered_map<GLuint, Store> stores;  ///< by buffer

void activate_unit(GLenum unit) {
  static const auto kActivate = own<PFNGLACTIVETEXTUREPROC>("glActiveTexture");
  kActivate(bound.unit = unit);
}

void bind_texture(GLenum target, GLuint texture) {
  static const auto kBind = own<PFNGLBINDTEXTUREPROC>("glBindTexture");
  if (target == GL_TEXTURE_BUFFER) bound.buffer_textures.at(bound.unit - GL_TEXTURE0) = texture;
  kBind(target == GL_TEXTURE_BUFFER ? GL_TEXTURE_2D : target, texture);
}

template <typename Fill>
void with_texture(const Store& store, const Fill& fill) {
  const GLenum before = bound.unit;
  activate_unit(kSpareUnit);
  bind_texture(GL_TEXTURE_2D, store.texture);
  fill();
  activate_unit(before);
}

void allocate_rows(const Store& store) {
  with_texture(store, [&] {
    const auto rows = static_cast<GLsizei>((store.bytes / kTexelBytes - 1) / gl::kTexelRowLength + 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32UI, gl::kTexelRowLength, rows, 0, GL_RGBA_INTEGER, GL_UNSIGNED_INT,
                 nullptr);
  });
}

void buffer_data(GLenum target, GLsizeiptr bytes, const void* data, GLenum usage) {
  static const auto kAllocate = own<PFNGLBUFFERDATAPROC>("glBufferData");
  if (target != GL_COPY_WRITE_BUFFER) return kAllocate(target, bytes, data, usage);
  Store& store = stores[bound.write_buffer];
  store.bytes = bytes;
  store.texture != 0 ? allocate_rows(store) : kAllocate(target, bytes, data, usage);
}

void view_buffer(GLenum /*target*/, GLenum /*format*/, GLuint buffer) {
  Store& store = stores[buffer];
  if (store.texture != 0) return;
  store.texture = bound.buffer_textures.at(bound.unit - GL_TEXTURE0);
  allocate_rows(store);
  glBindBuffer(GL_COPY_WRITE_BUFFER, buffer);
  own<PFNGLBUFFERDATAPROC>("glBufferData")(GL_COPY_WRITE_BUFFER, 0, nullptr, GL_STATIC_DRAW);
}

/// As up to three rectangles: the rest of a row, whole rows, and the start of one.
void buffer_sub_data(GLenum target, GLintptr offset, GLsizeiptr bytes, const void* data) {
  static const auto kWrite = own<PFNGLBUFFERSUBDATAPROC>("glBufferSubData");
  const Store& store = stores[bound.write_buffer];
  if (target != GL_COPY_WRITE_BUFFER || store.texture == 0) return kWrite(target, offset, bytes, data);
  with_texture(store, [&] {
    const auto first = static_cast<GLint>(offset / kTexelBytes);
    const auto count = static_cast<GLint>(bytes / kTexelBytes);
    for (GLint done = 0; done < count;) {
      const GLint column = (first + done) % gl::kTexelRowLength;
      const GLint width = std::min(count - done, gl::kTexelRowLength - column);
      const GLint rows = width == gl::kTexelRowLength ? (count - done) / width : 1;
      glTexSubImage2D(GL_TEXTURE_2D, 0, column, (first + done) / gl::kTexelRowLength, width, rows, GL_RGBA_INTEGER,
                      GL_UNSIGNED_INT, static_cast<const std::byte*>(data) + done * kTexelBytes);
      done += width * rows;
    }
  });
}

void delete_buffers(GLsizei count, const GLuint* buffers) {
  for (const GLuint buffer : std::span(buffers, count)) stores.erase(buffer);
  own<PFNGLDELETEBUFFERSPROC>("glDeleteBuffers")(count, buffers);
}

}  // namespace

std::vector<Replacement> buffer_texture_functions() {
  return {{"glActiveTexture", activate_unit},   {"glBindTexture", bind_texture},     {"glBufferData", buffer_data},
          {"glBufferSubData", buffer_sub_data}, {"glDeleteBuffers", delete_buffers}, {"glTexBuffer", view_buffer}};
}

}  // namespace overland::webgl
