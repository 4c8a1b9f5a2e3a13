#pragma once

#include <glad/gl.h>

#include <functional>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "engine/render/gl/shader_text.h"

namespace overland::gl {

constexpr GLuint kFrameBinding = 0;
/// In every program: of `shadow_maps`, `sky_table` and `weather_noise`.
constexpr GLint kShadowUnit = 8;
constexpr GLint kSkyUnit = 9;
constexpr GLint kWeatherUnit = 10;

/// A uniform's location, which follows when its program is built again.
class Uniform {
 public:
  Uniform() = default;
  explicit Uniform(const GLint& location) : location_(&location) {}
  operator GLint() const { return *location_; }

 private:
  const GLint* location_ = nullptr;
};

/// A vertex and a fragment shader from `shaders/`, linked.
class Program {
 public:
  /// `samplers` are bound to texture units in their order.
  Program(std::string_view vertex_file, std::string_view fragment_file, std::vector<std::string> defines = {},
          std::initializer_list<const char*> samplers = {});
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program();

  void use() const { glUseProgram(id_); }
  /// `name` is a literal.
  [[nodiscard]] Uniform uniform(const char* name) const;
  /// For uniforms that are set once: runs `step` with the program in use, now and whenever it is built again.
  void set_up(std::function<void()> step);

  /// See shader_folder.h.
  static void rebuild_all(ShaderFiles files);
  static const std::string& fault();

 private:
  /// Throws `std::invalid_argument`, and then changes nothing.
  void build(const ShaderFiles& files);
  bool try_to_build();

  std::string vertex_file_;
  std::string fragment_file_;
  std::vector<std::string> defines_;
  std::vector<std::function<void()>> steps_;
  mutable std::map<std::string_view, GLint> locations_;
  GLuint id_ = 0;
};

}  // namespace overland::gl
