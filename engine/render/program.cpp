#include "engine/render/program.h"

#include <array>

#include "engine/render/graphics.h"
#include "formats/text.h"

namespace overland {
/// Generated from `shaders/` by the build.
std::string_view embedded_shader(std::string_view name);
}  // namespace overland

namespace overland::gl {
namespace {

constexpr GLsizei kLogBytes = 4096;

void append_with_includes(std::string_view file, std::string& text) {
  for (const std::string_view line : split(embedded_shader(file), '\n')) {
    if (line.starts_with("#include \"")) {
      append_with_includes(split(line, '"')[1], text);
    } else {
      text.append(line).append("\n");
    }
  }
}

void attach(GLuint program, GLenum stage, std::string_view file, const std::vector<std::string>& defines) {
  std::string text = "#version 330 core\n";
  for (const std::string& define : defines) text += "#define " + define + "\n";
  append_with_includes(file, text);
  const char* start = text.c_str();
  const GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &start, nullptr);
  glCompileShader(shader);
  glAttachShader(program, shader);
  glDeleteShader(shader);  // it lives as long as the program
  GLint compiled = 0;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  if (compiled != 0) return;
  std::array<char, kLogBytes> log{};
  glGetShaderInfoLog(shader, kLogBytes, nullptr, log.data());
  throw GraphicsError("the driver refused " + std::string(file) + ": " + log.data());
}

}  // namespace

Program::Program(std::string_view vertex_file, std::string_view fragment_file, const std::vector<std::string>& defines,
                 std::initializer_list<const char*> samplers)
    : id_(glCreateProgram()) {
  attach(id_, GL_VERTEX_SHADER, vertex_file, defines);
  attach(id_, GL_FRAGMENT_SHADER, fragment_file, defines);
  glLinkProgram(id_);
  GLint linked = 0;
  glGetProgramiv(id_, GL_LINK_STATUS, &linked);
  if (linked == 0) {
    std::array<char, kLogBytes> log{};
    glGetProgramInfoLog(id_, kLogBytes, nullptr, log.data());
    throw GraphicsError("the driver cannot link " + std::string(fragment_file) + ": " + log.data());
  }
  glUniformBlockBinding(id_, glGetUniformBlockIndex(id_, "Frame"), kFrameBinding);
  use();
  glUniform1i(uniform("shadow_maps"), kShadowUnit);
  glUniform1i(uniform("sky_table"), kSkyUnit);
  glUniform1i(uniform("weather_noise"), kWeatherUnit);
  GLint unit = 0;
  for (const char* sampler : samplers) glUniform1i(uniform(sampler), unit++);
}

}  // namespace overland::gl
