#pragma once

#include <glad/gl.h>

#include <span>
#include <utility>

#include "engine/render/context.h"
#include "formats/image/image.h"

/// Owners of OpenGL objects. They are made, used and destroyed on the thread whose context is current.
namespace overland::gl {

template <auto& Generate, auto& Delete>
class Object {
 public:
  Object() = default;
  Object(Object&& other) noexcept : id_(std::exchange(other.id_, 0)) {}
  Object& operator=(Object&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  ~Object() {
    if (id_ != 0) Delete(1, &id_);
  }

  /// Makes the object at the first call.
  GLuint id() const {  // NOLINT(modernize-use-nodiscard)
    if (id_ == 0) Generate(1, &id_);
    return id_;
  }
  explicit operator bool() const { return id_ != 0; }

 private:
  mutable GLuint id_ = 0;
};

/// Also takes them out of the cache of bindings.
void delete_textures(GLsizei count, const GLuint* ids);

using Buffer = Object<glGenBuffers, glDeleteBuffers>;
using Framebuffer = Object<glGenFramebuffers, glDeleteFramebuffers>;
using Query = Object<glGenQueries, glDeleteQueries>;
using Renderbuffer = Object<glGenRenderbuffers, glDeleteRenderbuffers>;
using Texture = Object<glGenTextures, delete_textures>;
using VertexArray = Object<glGenVertexArrays, glDeleteVertexArrays>;

/// Draws read texture units below this one. Textures are filled on it, so that making one disturbs no pass.
constexpr GLuint kDrawUnits = 15;

/// An offset into a bound buffer, as OpenGL takes it.
inline const void* at_byte(size_t offset) {
  return reinterpret_cast<const void*>(offset);  // NOLINT(performance-no-int-to-ptr)
}

/// Names an object for debuggers such as RenderDoc. It must have been bound.
void label(GLenum kind, GLuint id, const char* name);

struct Sampling {
  GLint minify = GL_LINEAR;
  GLint wrap = GL_CLAMP_TO_EDGE;
  bool anisotropic = false;
};

/// Binds `texture` for filling, and sets how its `levels` mip levels are sampled.
void configure(GLenum target, const Texture& texture, size_t levels, const Sampling& sampling,
               const char* name = nullptr);

Texture make_texture(std::span<const Grid<Rgba>> mip_levels, const Sampling& sampling = {});

/// An array of layers that all have one size; with mip levels if `sampling` uses them.
Texture make_texture_array(std::span<const Grid<Rgba>> layers, const Sampling& sampling = {});

/// For drawing. It is skipped if the texture is still there.
void bind(int unit, GLenum target, GLuint texture);
inline void bind(int unit, GLenum target, const Texture& texture) { bind(unit, target, texture.id()); }
void bind_for_filling(GLenum target, const Texture& texture);
/// After others may have bound textures on this thread.
void forget_bindings();

/// The driver has no room for a buffer or a texture.
class OutOfMemory : public GraphicsError {
 public:
  using GraphicsError::GraphicsError;
};

/// After an allocation; throws `OutOfMemory`. It makes a threaded driver wait, so it is not for every frame.
void check_memory(const char* what);

/// Makes `texture` a buffer texture of `buffer`, with four 32-bit words to a texel. In WebGL, what the buffer held
/// before its first view is lost.
void view_as_texels(GLuint buffer, const Texture& texture);

/// Gives the buffer a new store, so it is for what is filled seldom. See `Staging` for the rest.
template <typename T>
size_t fill(GLenum target, const Buffer& buffer, std::span<const T> items) {
  glBindBuffer(target, buffer.id());
  glBufferData(target, static_cast<GLsizeiptr>(items.size_bytes()), items.data(), GL_DYNAMIC_DRAW);
  return items.size_bytes();
}

/// Gives the buffer a store that stays mapped, and is only to be written. Null, and no store, where the driver has
/// none.
std::byte* map_for_good(Buffer& buffer, size_t bytes, const char* name);

/// Marks a place among the GPU's commands.
class Fence {
 public:
  Fence() = default;
  Fence(Fence&& other) noexcept : sync_(std::exchange(other.sync_, nullptr)) {}
  Fence& operator=(Fence&& other) noexcept {
    std::swap(sync_, other.sync_);
    return *this;
  }
  ~Fence();

  /// After all commands so far.
  static Fence now();
  /// One that was never set has been passed.
  bool is_passed() { return wait_for(0); }
  void wait();

 private:
  bool wait_for(GLuint64 nanoseconds);

  GLsync sync_ = nullptr;
};

/// Describes an attribute of the bound array buffer. Bytes are read as 0 to 1, and whole words as they are.
void set_attribute(GLuint location, GLint size, GLenum type, size_t stride, size_t offset);

}  // namespace overland::gl
