#include "engine/render/gl/gl_objects.h"

#include <array>
#include <bit>
#include <string>

#include "engine/render/gl/caps.h"
#include "engine/support/image_filters.h"

namespace overland::gl {

namespace {

struct Bindings {
  int active_unit = -1;
  std::array<GLuint, kDrawUnits + 1> textures{};  ///< the last on each unit, whatever its target
};

thread_local Bindings bindings;

void activate(int unit) {
  if (std::exchange(bindings.active_unit, unit) != unit) glActiveTexture(GL_TEXTURE0 + unit);
}

}  // namespace

void delete_textures(GLsizei count, const GLuint* ids) {
  for (const GLuint id : std::span(ids, count))
    std::replace(bindings.textures.begin(), bindings.textures.end(), id, 0U);
  glDeleteTextures(count, ids);
}

void bind(int unit, GLenum target, GLuint texture) {
  if (std::exchange(bindings.textures.at(unit), texture) == texture) return;
  activate(unit);
  glBindTexture(target, texture);
}

void bind_for_filling(GLenum target, const Texture& texture) {
  activate(kDrawUnits);
  bind(kDrawUnits, target, texture);
}

void forget_bindings() { bindings = {}; }

void check_memory(const char* what) {
  constexpr int kKindsOfError = 8;  // a lost context reports one for ever
  bool is_out = false;
  GLenum error = glGetError();
  for (int i = 0; i < kKindsOfError && error != GL_NO_ERROR; ++i, error = glGetError())
    is_out |= error == GL_OUT_OF_MEMORY;
  if (is_out) throw OutOfMemory(std::string("cannot draw: the graphics card has no memory left for ") + what);
}

void label(GLenum kind, GLuint id, const char* name) {
  if (caps().debug_output) glObjectLabel(kind, id, -1, name);
}

void view_as_texels(GLuint buffer, const Texture& texture) {
  bind_for_filling(GL_TEXTURE_BUFFER, texture);
  glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, buffer);
}

void configure(GLenum target, const Texture& texture, size_t levels, const Sampling& sampling, const char* name) {
  constexpr float kAnisotropy = 8;
  bind_for_filling(target, texture);
  if (name != nullptr) label(GL_TEXTURE, texture.id(), name);
  glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, static_cast<GLint>(levels) - 1);
  glTexParameteri(target, GL_TEXTURE_MIN_FILTER, sampling.minify);
  glTexParameteri(target, GL_TEXTURE_MAG_FILTER, sampling.minify == GL_NEAREST ? GL_NEAREST : GL_LINEAR);
  glTexParameteri(target, GL_TEXTURE_WRAP_S, sampling.wrap);
  glTexParameteri(target, GL_TEXTURE_WRAP_T, sampling.wrap);
  if (sampling.anisotropic) glTexParameterf(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, kAnisotropy);
}

Texture make_texture(std::span<const Grid<Rgba>> mip_levels, const Sampling& sampling) {
  Texture texture;
  configure(GL_TEXTURE_2D, texture, mip_levels.size(), sampling);
  GLint level = 0;
  for (const Grid<Rgba>& map : mip_levels) {
    glTexImage2D(GL_TEXTURE_2D, level++, GL_RGBA8, map.width(), map.height(), 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 map.values().data());
  }
  return texture;
}

Texture make_texture_array(std::span<const Grid<Rgba>> layers, const Sampling& sampling) {
  const int width = layers[0].width();
  const int height = layers[0].height();
  const bool has_mips = sampling.minify != GL_LINEAR && sampling.minify != GL_NEAREST;
  const int levels = has_mips ? static_cast<int>(std::bit_width(static_cast<unsigned>(std::min(width, height)))) : 1;
  Texture texture;
  configure(GL_TEXTURE_2D_ARRAY, texture, levels, sampling, "texture array");
  for (int level = 0; level < levels; ++level) {
    glTexImage3D(GL_TEXTURE_2D_ARRAY, level, GL_RGBA8, width >> level, height >> level,
                 static_cast<GLsizei>(layers.size()), 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
  }
  check_memory("textures");
  for (GLint layer = 0; layer < static_cast<GLint>(layers.size()); ++layer) {
    Grid<Rgba> map = layers[layer];
    for (int level = 0; level < levels; ++level) {
      if (level > 0) map = halved(map);
      glTexSubImage3D(GL_TEXTURE_2D_ARRAY, level, 0, 0, layer, map.width(), map.height(), 1, GL_RGBA, GL_UNSIGNED_BYTE,
                      map.values().data());
    }
  }
  return texture;
}

std::byte* map_for_good(Buffer& buffer, size_t bytes, const char* name) {
  constexpr GLbitfield kAccess = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
  if (!caps().buffer_storage) return nullptr;
  glBindBuffer(GL_COPY_READ_BUFFER, buffer.id());
  glBufferStorage(GL_COPY_READ_BUFFER, static_cast<GLsizeiptr>(bytes), nullptr, kAccess | GL_CLIENT_STORAGE_BIT);
  check_memory("uploads");
  label(GL_BUFFER, buffer.id(), name);
  void* mapped = glMapBufferRange(GL_COPY_READ_BUFFER, 0, static_cast<GLsizeiptr>(bytes), kAccess);
  if (mapped == nullptr) buffer = {};
  return static_cast<std::byte*>(mapped);
}

Fence::~Fence() {
  if (sync_ != nullptr) glDeleteSync(sync_);
}

Fence Fence::now() {
  Fence fence;
  fence.sync_ = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
  return fence;
}

void Fence::wait() {
  constexpr GLuint64 kSecond = 1'000'000'000;
  while (!wait_for(kSecond)) continue;
}

bool Fence::wait_for(GLuint64 nanoseconds) {
  if (sync_ == nullptr) return true;
  if (glClientWaitSync(sync_, nanoseconds > 0 ? GL_SYNC_FLUSH_COMMANDS_BIT : 0, nanoseconds) == GL_TIMEOUT_EXPIRED)
    return false;
  glDeleteSync(std::exchange(sync_, nullptr));
  return true;
}

void set_attribute(GLuint location, GLint size, GLenum type, size_t stride, size_t offset) {
  const void* start = at_byte(offset);
  glEnableVertexAttribArray(location);
  if (type == GL_UNSIGNED_INT || type == GL_INT)
    return glVertexAttribIPointer(location, size, type, static_cast<GLsizei>(stride), start);
  glVertexAttribPointer(location, size, type, type != GL_FLOAT ? GL_TRUE : GL_FALSE, static_cast<GLsizei>(stride),
                        start);
}

}  // namespace overland::gl
