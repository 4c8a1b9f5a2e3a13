#include "engine/render/gl/glsl_es.h"

#include <string_view>

#include <fmt/core.h>

namespace overland::gl {
namespace {

/// Returns whether there was any.
bool replace_in_shader(std::string& text, std::string_view old_words, std::string_view new_words) {
  const size_t first = text.find(old_words);
  for (size_t at = first; at != std::string::npos; at = text.find(old_words, at + new_words.size()))
    text.replace(at, old_words.size(), new_words);
  return first != std::string::npos;
}

}  // namespace

std::string as_glsl_es(std::string text) {
  constexpr std::string_view kBufferSampler = "uniform usamplerBuffer ";
  std::string start = "#version 300 es\n";
  for (const char* type : {"float", "int", "sampler2D", "sampler3D", "sampler2DArray", "sampler2DArrayShadow",
                           "usampler2D", "usampler2DArray"})
    start += fmt::format("precision highp {};\n", type);

  for (size_t at = text.find(kBufferSampler); at != std::string::npos; at = text.find(kBufferSampler)) {
    const size_t name_at = at + kBufferSampler.size();
    const std::string name = text.substr(name_at, text.find(';', name_at) - name_at);
    text.replace(at, kBufferSampler.size(), "uniform usampler2D ");
    replace_in_shader(text, "texelFetch(" + name + ",", "row_texel(" + name + ",");
  }
  start += fmt::format(
      "uvec4 row_texel(usampler2D rows, int i) {{ return texelFetch(rows, ivec2(i % {0}, i / {0}), 0); }}\n",
      kTexelRowLength);
  if (replace_in_shader(text, "gl_VertexID", "(gl_VertexID + base_vertex)"))
    start += fmt::format("layout(location = {}) in int base_vertex;\n", kBaseVertexAttribute);
  replace_in_shader(text, "gl_ClipDistance[0]", "float clip_distance");
  return start + "#line 2" + text.substr(text.find('\n'));
}

}  // namespace overland::gl
