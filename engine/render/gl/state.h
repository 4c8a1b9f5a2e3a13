#pragma once

#include <cstdint>

#include <glm/vec2.hpp>

namespace overland::gl {

/// Depth is reversed, so nearer is greater.
enum class Depth : uint8_t { kOff, kNearer, kNearerOrEqual };
/// All leave the target's alpha as it is.
enum class Blend : uint8_t { kOff, kAlpha, kPremultiplied, kAdd };
enum class Cull : uint8_t { kNone, kBack, kFront };

/// All the fixed-function state of a draw. The defaults suit opaque geometry.
struct State {
  Depth depth = Depth::kNearer;
  bool writes_depth = true;
  Blend blend = Blend::kOff;
  Cull cull = Cull::kBack;
  glm::vec2 depth_bias{0};  ///< towards the eye: by the triangle's slope over so many pixels, and in steps of depth
  bool writes_colour = true;
  bool is_wireframe = false;
  bool has_clip_distance = false;
  bool alpha_to_coverage = false;  ///< for cut-outs in a multisampled target, whose own alpha then stays as it is
};

}  // namespace overland::gl
