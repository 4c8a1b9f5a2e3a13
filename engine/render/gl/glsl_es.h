#pragma once

#include <string>

namespace overland::gl {

/// GLSL ES has no buffer textures. They are plain ones instead, with rows of so many texels.
constexpr int kTexelRowLength = 2048;
/// Nor has it base vertices. A constant attribute at this location is added to `gl_VertexID`.
constexpr unsigned kBaseVertexAttribute = 15;

/// A `ShaderText` as GLSL ES 3.00, for WebGL 2, with the same line numbers. Clip distances are dropped, so a fragment
/// shader must discard what they would clip.
std::string as_glsl_es(std::string text);

}  // namespace overland::gl
