#include "tests/support/worlds.h"

#include "engine/platform/files.h"
#include "engine/tools/camera/viewpoints.h"
#include "tests/support/testing.h"

namespace overland::testing {

std::filesystem::path sample(std::string_view name) {
  return platform::path_from_text(OVERLAND_ROOT) / "assets/samples" / name;
}

Shot shoot(const Source& source, const Camera& camera, const SceneSettings& settings) {
  use_opengl();
  Scene scene(source, settings);
  scene.draw_loaded(camera);
  return {scene.read_picture(), scene.read_depth(), scene.stats()};
}

Shot shoot_from_above(const Source& source, const Rect& region, glm::ivec2 size, const SceneSettings& settings) {
  return shoot(source, top_view(source.world(), region, size), settings);
}

char strongest_channel(Rgba colour) {
  return colour.r > colour.g && colour.r > colour.b ? 'r' : colour.g > colour.b ? 'g' : 'b';
}

double change_between(const Image& a, const Image& b) {
  double sum = 0;
  for (size_t i = 0; i < a.values().size(); ++i) {
    const Rgba p = a.values()[i];
    const Rgba q = b.values()[i];
    sum += std::abs(p.r - q.r) + std::abs(p.g - q.g) + std::abs(p.b - q.b);
  }
  return sum / 3 / static_cast<double>(a.values().size());
}

}  // namespace overland::testing
