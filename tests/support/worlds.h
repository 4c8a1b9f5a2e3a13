#pragma once

#include "engine/render/scene.h"
#include "engine/sources/open_world.h"

namespace overland::testing {

inline std::unique_ptr<Source> open(const std::filesystem::path& path, const OpenOptions& options = {}) {
  return open_world({&path, 1}, options);
}

/// A file in assets/.
std::filesystem::path sample(std::string_view name);

struct Shot {
  Image picture;
  Grid<float> depth;
  DrawStats stats;

  [[nodiscard]] int sky_pixels() const {
    return static_cast<int>(std::count(depth.values().begin(), depth.values().end(), 0.0F));
  }
};
Shot shoot(const Source& source, const Camera& camera, const SceneSettings& settings = {});
/// A map of `region` that fills the picture exactly.
Shot shoot_from_above(const Source& source, const Rect& region, glm::ivec2 size, const SceneSettings& settings = {});

/// The mean change of a colour channel, of 255.
double change_between(const Image& a, const Image& b);

/// 'r', 'g' or 'b'.
char strongest_channel(Rgba colour);

}  // namespace overland::testing
