// Prints variants of every shader as a browser gets them, for tests/web to compile there.
#include <cstdio>

#include "engine/render/gl/glsl_es.h"
#include "engine/tools/json.h"
#include "tests/support/all_shaders.h"

namespace overland::testing {

/// All would take ten minutes. Those with a flag alone, with all flags but one, and a spread of the rest.
std::set<ShaderFlags> some_variants_of(const Shader& shader) {
  constexpr size_t kStride = 97;
  std::set<ShaderFlags> some{shader.variant_for(shader.flags)};
  for (ShaderFlags bit = 1; bit != 0; bit <<= 1)
    some.insert({shader.variant_for(shader.flags & bit), shader.variant_for(shader.flags & ~bit)});
  size_t number = 0;
  for (const ShaderFlags variant : variants_of(shader)) {
    if (number++ % kStride == 0) some.insert(variant);
  }
  return some;
}

}  // namespace overland::testing

int main() {  // NOLINT(bugprone-exception-escape)
  using namespace overland;
  Value::List programs;
  for (const Shader& shader : testing::all_shaders()) {
    for (const ShaderFlags variant : testing::some_variants_of(shader)) {
      const gl::Program::Recipe recipe = shader.recipe(variant);
      const auto text_of = [&](const std::string& file) {
        return gl::as_glsl_es(ShaderText(file, recipe.defines(), {}).text());
      };
      programs.emplace_back(Record{{"name", recipe.title()},
                                   {"vertex", text_of(recipe.vertex_file)},
                                   {"fragment", text_of(recipe.fragment_file)}});
    }
  }
  std::puts(to_json(programs).c_str());
}
