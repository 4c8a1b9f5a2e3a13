#include "engine/render/gl/program.h"

#include <array>
#include <mutex>
#include <set>
#include <stdexcept>

#include "engine/render/gl/gl_objects.h"
#include "engine/render/gl/graphics.h"
#include "formats/text/text.h"

namespace overland::gl {
namespace {

constexpr GLsizei kLogBytes = 4096;

struct Registry {
  std::mutex mutex;  ///< for `programs`, since scenes may live on several threads
  std::set<Program*> programs;
  ShaderFiles files;
  std::string fault;
};

Registry& registry() {
  static Registry the_one;
  return the_one;
}

void attach(GLuint program, GLenum stage, const ShaderText& source) {
  const char* start = source.text().c_str();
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
  throw std::invalid_argument(source.explain(log.data()));
}

void link(GLuint program, const std::string& name) {
  glLinkProgram(program);
  GLint linked = 0;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  if (linked != 0) return label(GL_PROGRAM, program, name.substr(0, 255).c_str());
  std::array<char, kLogBytes> log{};
  glGetProgramInfoLog(program, kLogBytes, nullptr, log.data());
  throw std::invalid_argument(name + " cannot be linked: " + log.data());
}

}  // namespace

Program::Program(std::string_view vertex_file, std::string_view fragment_file, std::vector<std::string> defines,
                 std::initializer_list<const char*> samplers)
    : vertex_file_(vertex_file), fragment_file_(fragment_file), defines_(std::move(defines)) {
  try {
    if (registry().files.empty() || !try_to_build()) build({});
  } catch (const std::invalid_argument& error) {
    throw GraphicsError(std::string("the driver refused a shader: ") + error.what());
  }
  set_up([this, names = std::vector(samplers)] {
    if (const GLuint block = glGetUniformBlockIndex(id_, "Frame"); block != GL_INVALID_INDEX)
      glUniformBlockBinding(id_, block, kFrameBinding);
    glUniform1i(uniform("shadow_maps"), kShadowUnit);
    glUniform1i(uniform("sky_table"), kSkyUnit);
    glUniform1i(uniform("weather_noise"), kWeatherUnit);
    GLint unit = 0;
    for (const char* name : names) glUniform1i(uniform(name), unit++);
  });
  const std::lock_guard lock(registry().mutex);
  registry().programs.insert(this);
}

Program::~Program() {
  glDeleteProgram(id_);
  const std::lock_guard lock(registry().mutex);
  registry().programs.erase(this);
}

Uniform Program::uniform(const char* name) const {
  const auto [entry, is_new] = locations_.try_emplace(name);
  if (is_new) entry->second = glGetUniformLocation(id_, name);
  return Uniform(entry->second);
}

void Program::set_up(std::function<void()> step) {
  use();
  steps_.emplace_back(std::move(step))();
}

void Program::build(const ShaderFiles& files) {
  const GLuint program = glCreateProgram();
  try {
    attach(program, GL_VERTEX_SHADER, {vertex_file_, defines_, files});
    attach(program, GL_FRAGMENT_SHADER, {fragment_file_, defines_, files});
    link(program, vertex_file_ + " + " + fragment_file_ + " (" + joined(defines_) + ")");
  } catch (...) {
    glDeleteProgram(program);
    throw;
  }
  glDeleteProgram(std::exchange(id_, program));
  for (auto& [name, location] : locations_) location = glGetUniformLocation(id_, name.data());
  use();
  for (const std::function<void()>& step : steps_) step();
}

bool Program::try_to_build() {
  try {
    build(registry().files);
    return true;
  } catch (const std::invalid_argument& error) {
    if (registry().fault.empty()) registry().fault = error.what();
    return false;
  }
}

void Program::rebuild_all(ShaderFiles files) {
  const std::lock_guard lock(registry().mutex);
  registry().files = std::move(files);
  registry().fault.clear();
  for (Program* program : registry().programs) program->try_to_build();
}

const std::string& Program::fault() { return registry().fault; }

}  // namespace overland::gl
