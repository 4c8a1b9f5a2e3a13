#pragma once

#include <glad/gl.h>

#include <array>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include "engine/render/gl/shader_text.h"

namespace overland::gl {

/// Of the uniform blocks `Frame` and `Page`, in every program.
constexpr GLuint kFrameBinding = 0;
constexpr GLuint kPageBinding = 1;

struct Sampler {
  const char* name;
  int unit;
};

/// A uniform's name as a number (FNV-1a), so that a draw compares no text.
struct UniformName {
  consteval UniformName(const char* name) : hash(hash_of(name)) {}

  static constexpr uint64_t hash_of(std::string_view name) {
    uint64_t sum = 0xCBF29CE484222325;
    for (const char letter : name) sum = (sum ^ static_cast<uint8_t>(letter)) * 0x100000001B3;
    return sum;
  }

  uint64_t hash;
};

/// A vertex and a fragment shader from `shaders/`, linked. It is built again when those files change.
class Program {
 public:
  struct Recipe {
    std::string vertex_file;
    std::string fragment_file;
    std::vector<std::string> flags;      ///< they tell it from other programs of those files
    std::vector<std::string> constants;  ///< each "NAME VALUE"
    std::vector<Sampler> samplers;

    [[nodiscard]] std::vector<std::string> defines() const;
    [[nodiscard]] std::string title() const;
  };

  /// Starts to compile it, and does not wait, so that a driver can work on several at once.
  explicit Program(Recipe recipe);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program();

  /// Waits until it is compiled. Throws `GraphicsError` if the driver has refused it.
  void finish() const;
  [[nodiscard]] GLuint id() const { return id_; }

  /// These need the program to be in use. A uniform that it does not read is passed over, like one that has that value
  /// already.
  void set(UniformName name, int value) const;
  void set(UniformName name, float value) const;
  void set(UniformName name, glm::vec2 value) const;
  void set(UniformName name, glm::vec3 value) const;
  void set(UniformName name, glm::vec4 value) const { set(name, std::span(&value, 1)); }
  void set(UniformName name, std::span<const glm::vec4> values) const;

  /// See shader_folder.h.
  static void rebuild_all(ShaderFiles files);
  static const std::string& fault();

 private:
  friend class Device;
  class Build;

  struct Uniform {
    uint64_t hash;
    GLint location;
    int unit;                                ///< -1 unless it is a sampler
    mutable std::vector<std::byte> value{};  ///< that it was last given, at its start
  };

  void bind() const;
  /// Throws `std::invalid_argument`, and then changes nothing.
  void adopt(Build& build) const;
  bool try_to_build();
  [[nodiscard]] std::vector<Uniform> uniforms_of(GLuint program, const std::string& title) const;
  [[nodiscard]] const Uniform* find(UniformName name) const;
  /// Its location if it has another value so far, and otherwise -1.
  [[nodiscard]] GLint to_change(UniformName name, std::span<const std::byte> value) const;
  template <typename T>
  [[nodiscard]] GLint to_change(UniformName name, const T& value) const {
    return to_change(name, std::span<const std::byte>(std::as_bytes(std::span(&value, 1))));
  }

  Recipe recipe_;
  mutable std::unique_ptr<Build> pending_;
  mutable std::vector<Uniform> uniforms_;
  mutable GLuint id_ = 0;
  mutable bool has_units_ = false;  ///< OpenGL 3.3 lets samplers be told their units only while it is in use
};

}  // namespace overland::gl
