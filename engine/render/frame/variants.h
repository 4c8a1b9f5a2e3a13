#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/render/frame/shader_flags.h"
#include "engine/render/gl/program.h"

namespace overland {

/// A constant that C++ hands to GLSL, as a macro.
std::string shader_constant(std::string_view name, int value);
std::string shader_constant(std::string_view name, double value);

/// Two files of `shaders/`, and what they are compiled with beyond what all shaders get.
struct Shader {
  const char* vertex;
  const char* fragment;
  ShaderFlags flags = 0;  ///< those that it reads
  std::vector<gl::Sampler> samplers{};
  std::vector<std::string> constants{};
  /// Takes out the flags that mean nothing beside the others, so that equal programs are compiled once.
  ShaderFlags (*prune)(ShaderFlags) = nullptr;

  /// Which variant serves `wanted`.
  [[nodiscard]] ShaderFlags variant_for(ShaderFlags wanted) const {
    return prune != nullptr ? prune(wanted & flags) : wanted & flags;
  }
  [[nodiscard]] gl::Program::Recipe recipe(ShaderFlags variant) const;
};

/// The cache of a shader's programs, by their flags. Each is compiled when it is first asked for, so a pass asks before
/// its first frame for all that it may need.
class Variants {
 public:
  /// `always` are added to every request.
  Variants(Shader shader, ShaderFlags always) : shader_(std::move(shader)), always_(always) {}

  /// With the flags `more`, and without `less`.
  const gl::Program& get(ShaderFlags more = 0, ShaderFlags less = 0) const;  // NOLINT(modernize-use-nodiscard)

 private:
  Shader shader_;
  ShaderFlags always_;
  mutable std::map<ShaderFlags, gl::Program> programs_;
};

}  // namespace overland
