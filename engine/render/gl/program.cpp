#include "engine/render/gl/program.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <mutex>
#include <set>
#include <stdexcept>

#include <fmt/core.h>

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

bool is_sampler(GLenum type) {
  constexpr std::array<GLenum, 7> kTypes{GL_SAMPLER_2D,
                                         GL_SAMPLER_3D,
                                         GL_SAMPLER_2D_ARRAY,
                                         GL_SAMPLER_2D_ARRAY_SHADOW,
                                         GL_SAMPLER_BUFFER,
                                         GL_UNSIGNED_INT_SAMPLER_2D_ARRAY,
                                         GL_UNSIGNED_INT_SAMPLER_BUFFER};
  return std::find(kTypes.begin(), kTypes.end(), type) != kTypes.end();
}

}  // namespace

Program::Program(Recipe recipe) : recipe_(std::move(recipe)) {
  try {
    if (registry().files.empty() || !try_to_build()) build({});
  } catch (const std::invalid_argument& error) {
    throw driver_error(std::string("the driver refused a shader: ") + error.what());
  }
  const std::lock_guard lock(registry().mutex);
  registry().programs.insert(this);
}

Program::~Program() {
  glDeleteProgram(id_);
  const std::lock_guard lock(registry().mutex);
  registry().programs.erase(this);
}

void Program::bind() const {
  glUseProgram(id_);
  if (std::exchange(has_units_, true)) return;
  for (const Uniform& uniform : uniforms_) {
    if (uniform.unit >= 0) glUniform1i(uniform.location, uniform.unit);
  }
}

const Program::Uniform* Program::find(UniformName name) const {
  for (const Uniform& uniform : uniforms_) {
    if (uniform.hash == name.hash) return &uniform;
  }
  return nullptr;
}

template <typename T>
GLint Program::to_change(UniformName name, const T& value) const {
  std::array<uint32_t, 4> bits{};
  std::memcpy(bits.data(), &value, sizeof value);
  const Uniform* uniform = find(name);
  return uniform != nullptr && std::exchange(uniform->value, bits) != bits ? uniform->location : -1;
}

void Program::set(UniformName name, int value) const {
  if (const GLint at = to_change(name, value); at >= 0) glUniform1i(at, value);
}

void Program::set(UniformName name, float value) const {
  if (const GLint at = to_change(name, value); at >= 0) glUniform1f(at, value);
}

void Program::set(UniformName name, glm::vec2 value) const {
  if (const GLint at = to_change(name, value); at >= 0) glUniform2fv(at, 1, &value.x);
}

void Program::set(UniformName name, glm::vec3 value) const {
  if (const GLint at = to_change(name, value); at >= 0) glUniform3fv(at, 1, &value.x);
}

void Program::set(UniformName name, std::span<const glm::vec4> values) const {
  if (const Uniform* uniform = find(name); uniform != nullptr && !values.empty())
    glUniform4fv(uniform->location, static_cast<GLsizei>(values.size()), &values[0].x);
}

std::vector<Program::Uniform> Program::uniforms_of(GLuint program, const std::string& title) const {
  GLint count = 0;
  glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
  std::vector<Uniform> uniforms;
  for (GLint i = 0; i < count; ++i) {
    std::array<char, 256> text{};
    GLint size = 0;
    GLenum type = 0;
    glGetActiveUniform(program, i, text.size(), nullptr, &size, &type, text.data());
    const GLint location = glGetUniformLocation(program, text.data());
    if (location < 0) continue;  // it is in a block
    const std::string_view name = split(text.data(), '[')[0];
    const auto sampler = std::find_if(recipe_.samplers.begin(), recipe_.samplers.end(),
                                      [&](const Sampler& each) { return each.name == name; });
    if (sampler == recipe_.samplers.end() && is_sampler(type))
      throw std::invalid_argument(fmt::format("{} reads \"{}\", but is given no such texture", title, name));
    uniforms.push_back({UniformName::hash_of(name), location, sampler != recipe_.samplers.end() ? sampler->unit : -1});
  }
  return uniforms;
}

void Program::build(const ShaderFiles& files) {
  const std::string title = recipe_.vertex_file + " + " + recipe_.fragment_file + " (" + joined(recipe_.flags) + ")";
  std::vector<std::string> defines = recipe_.flags;
  defines.insert(defines.end(), recipe_.constants.begin(), recipe_.constants.end());
  const GLuint program = glCreateProgram();
  try {
    attach(program, GL_VERTEX_SHADER, {recipe_.vertex_file, defines, files});
    attach(program, GL_FRAGMENT_SHADER, {recipe_.fragment_file, defines, files});
    link(program, title);
    uniforms_ = uniforms_of(program, title);
  } catch (...) {
    glDeleteProgram(program);
    throw;
  }
  if (const GLuint block = glGetUniformBlockIndex(program, "Frame"); block != GL_INVALID_INDEX)
    glUniformBlockBinding(program, block, kFrameBinding);
  glDeleteProgram(std::exchange(id_, program));
  has_units_ = false;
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
