// Usage: own_source OUT.png. Draws a terrain of the program's own: 65 km of hills that come from a formula.
#include <cmath>
#include <iostream>

#include <glm/geometric.hpp>

#include "engine/render/headless_context.h"
#include "engine/render/scene.h"
#include "engine/terrain/queries.h"
#include "formats/image/png.h"
#include "formats/output_file.h"

namespace {

using namespace overland;

/// These three functions are all that a source needs. Workers call them from several threads at once.
class Hills final : public Source {
 public:
  Hills() {
    world_.name = "Hills";
    world_.layout = {.spacing = 4, .cells = {16'384, 16'384}};
    world_.lowest = -500;
    world_.highest = 500;
  }

  [[nodiscard]] const World& world() const override { return world_; }

  /// A height depends on its position alone, so chunks meet whatever their level of detail.
  void sample_heights(const SampleGrid& grid, Grid<float>& heights) const override {
    for (int row = 0; row < grid.count.y; ++row) {
      for (int column = 0; column < grid.count.x; ++column) {
        const glm::dvec2 at = world_.layout.to_world(grid.at(column, row));
        heights(column, row) = static_cast<float>(400 * std::sin(at.x / 900) * std::cos(at.y / 1300) +
                                                  100 * std::sin(at.x / 310 + 2 * std::sin(at.y / 470)));
      }
    }
  }

  void paint(const Patch& patch, Surface& surface) const override {
    for (size_t i = 0; i < surface.colour.values().size(); ++i) {
      const float height = patch.heights.values()[i];
      surface.colour.values()[i] = height > 380 ? rgb(0xDDE2E8) : height > 220 ? rgb(0x7A7468) : rgb(0x55703C);
    }
  }

 private:
  World world_;
};

}  // namespace

int main(int count, char** words) {
  try {
    if (count != 2) throw std::invalid_argument("usage: own_source OUT.png");
    const Hills hills;
    const HeadlessContext context;
    Scene scene(hills);
    const Camera camera{.pose = {{30'000, 30'000, 1200}, 30, -15}, .size = {641, 361}};
    scene.draw_loaded(camera);
    write_file(words[1], encode_png(scene.read_picture()));

    // Queries ask the source, and the depth is what was drawn.
    const glm::dvec3 hit = cast_ray(hills, camera.ray_through({320.5, 180.5})).value();
    std::cout << std::lround(glm::distance(hit, camera.pose.position)) << " m to the ground in the middle, drawn at "
              << std::lround(scene.read_depth()(320, 180)) << " m\n";
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
