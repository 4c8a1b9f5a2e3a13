#pragma once

#include "engine/render/debug/views.h"
#include "engine/render/store/gpu_chunk.h"
#include "engine/stream/camera.h"

namespace overland {

/// What debug_views.glsl needs to draw one chunk.
struct ViewUniforms {
  ViewMode view = ViewMode::kShaded;
  glm::vec4 values{0};
  const gl::Texture* map = nullptr;
};

/// The numbers of the views, and the colours of the ramp.
std::vector<std::string> view_constants();

ViewUniforms view_uniforms(ViewMode mode, const World& world, const Camera& camera, const ResidentChunk& resident);

}  // namespace overland
