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

bool is_sampler(GLenum type) {
  constexpr std::array<GLenum, 8> kTypes{GL_SAMPLER_2D,
                                         GL_SAMPLER_3D,
                                         GL_SAMPLER_2D_ARRAY,
                                         GL_SAMPLER_2D_ARRAY_SHADOW,
                                         GL_SAMPLER_BUFFER,
                                         GL_UNSIGNED_INT_SAMPLER_2D,
                                         GL_UNSIGNED_INT_SAMPLER_2D_ARRAY,
                                         GL_UNSIGNED_INT_SAMPLER_BUFFER};
  return std::find(kTypes.begin(), kTypes.end(), type) != kTypes.end();
}

}  // namespace

std::vector<std::string> Program::Recipe::defines() const {
  std::vector<std::string> all = flags;
  all.insert(all.end(), constants.begin(), constants.end());
  return all;
}

std::string Program::Recipe::title() const { return vertex_file + " + " + fragment_file + " (" + joined(flags) + ")"; }

/// A program that the driver is compiling.
class Program::Build {
 public:
  Build(const Recipe& recipe, const ShaderFiles& files)
      : title(recipe.title()),
        texts_{ShaderText(recipe.vertex_file, recipe.defines(), files),
               ShaderText(recipe.fragment_file, recipe.defines(), files)},
        program_(glCreateProgram()) {
    for (size_t stage = 0; stage < texts_.size(); ++stage) {
      const char* start = texts_.at(stage).text().c_str();
      const GLuint shader = shaders_.at(stage) = glCreateShader(stage == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
      glShaderSource(shader, 1, &start, nullptr);
      glCompileShader(shader);
      glAttachShader(program_, shader);
    }
    glLinkProgram(program_);
    label(GL_PROGRAM, program_, title.substr(0, 255).c_str());
  }
  Build(const Build&) = delete;
  Build& operator=(const Build&) = delete;
  ~Build() {
    for (const GLuint shader : shaders_) glDeleteShader(shader);  // it lives as long as its program
    glDeleteProgram(program_);
  }

  /// Throws `std::invalid_argument` with the driver's log.
  [[nodiscard]] GLuint wait() const {
    GLint is_fine = 0;
    glGetProgramiv(program_, GL_LINK_STATUS, &is_fine);
    if (is_fine != 0) return program_;
    std::array<char, kLogBytes> log{};
    for (size_t stage = 0; stage < shaders_.size(); ++stage) {
      glGetShaderiv(shaders_.at(stage), GL_COMPILE_STATUS, &is_fine);
      glGetShaderInfoLog(shaders_.at(stage), kLogBytes, nullptr, log.data());
      if (is_fine == 0) throw std::invalid_argument(texts_.at(stage).explain(log.data()));
    }
    glGetProgramInfoLog(program_, kLogBytes, nullptr, log.data());
    throw std::invalid_argument(title + " cannot be linked: " + log.data());
  }

  GLuint release() { return std::exchange(program_, 0); }

  const std::string title;

 private:
  std::array<ShaderText, 2> texts_;
  std::array<GLuint, 2> shaders_{};
  GLuint program_;
};

Program::Program(Recipe recipe) : recipe_(std::move(recipe)) {
  if (registry().files.empty() || !try_to_build()) pending_ = std::make_unique<Build>(recipe_, ShaderFiles());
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

GLint Program::to_change(UniformName name, std::span<const std::byte> value) const {
  const Uniform* uniform = find(name);
  if (uniform == nullptr || value.empty()) return -1;
  std::vector<std::byte>& known = uniform->value;
  if (known.size() >= value.size() && std::memcmp(known.data(), value.data(), value.size()) == 0) return -1;
  known.resize(std::max(known.size(), value.size()));
  std::memcpy(known.data(), value.data(), value.size());
  return uniform->location;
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
  if (const GLint at = to_change(name, std::as_bytes(values)); at >= 0)
    glUniform4fv(at, static_cast<GLsizei>(values.size()), &values[0].x);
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
    uniforms.back().value.reserve(sizeof(glm::vec4) * size);
  }
  return uniforms;
}

void Program::finish() const {
  try {
    if (pending_) adopt(*pending_);
  } catch (const std::invalid_argument& error) {
    throw driver_error(std::string("the driver refused a shader: ") + error.what());
  }
}

void Program::adopt(Build& build) const {
  uniforms_ = uniforms_of(build.wait(), build.title);
  glDeleteProgram(std::exchange(id_, build.release()));
  for (const auto& [name, binding] : {std::pair("Frame", kFrameBinding), std::pair("Page", kPageBinding)}) {
    if (const GLuint block = glGetUniformBlockIndex(id_, name); block != GL_INVALID_INDEX)
      glUniformBlockBinding(id_, block, binding);
  }
  has_units_ = false;
  pending_.reset();
}

bool Program::try_to_build() {
  try {
    Build build(recipe_, registry().files);
    adopt(build);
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
