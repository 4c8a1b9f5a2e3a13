#pragma once

#include <glad/gl.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace overland::gl {

constexpr GLuint kFrameBinding = 0;
/// In every program: of `shadow_maps`, `sky_table` and `weather_noise`.
constexpr GLint kShadowUnit = 8;
constexpr GLint kSkyUnit = 9;
constexpr GLint kWeatherUnit = 10;

/// A vertex and a fragment shader from `shaders/`, linked.
class Program {
 public:
  /// `samplers` are bound to texture units in their order.
  Program(std::string_view vertex_file, std::string_view fragment_file, const std::vector<std::string>& defines = {},
          std::initializer_list<const char*> samplers = {});
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program() { glDeleteProgram(id_); }

  void use() const { glUseProgram(id_); }
  [[nodiscard]] GLint uniform(const char* name) const { return glGetUniformLocation(id_, name); }

 private:
  GLuint id_;
};

}  // namespace overland::gl
