// Usage: minimal OUT.png [PATH...]. Draws a world from above its middle, without a window.
#include <iostream>

#include "engine/render/headless_context.h"
#include "engine/render/scene.h"
#include "engine/sources/open_world.h"
#include "engine/terrain/queries.h"
#include "formats/image/png.h"
#include "formats/output_file.h"

int main(int count, char** words) {
  using namespace overland;
  try {
    if (count < 2) throw std::invalid_argument("usage: minimal OUT.png [PATH...]");
    const std::vector<std::filesystem::path> paths(words + 2, words + count);
    const std::unique_ptr<Source> source = open_world(paths);
    const World& world = source->world();
    const glm::dvec2 middle = world.layout.extent().centre();
    const double ground = height_at(*source, middle).value_or(world.lowest);

    const HeadlessContext context;
    Scene scene(*source);
    scene.draw_loaded({.pose = {{middle, ground + 50 * world.layout.spacing}, 0, -20}, .size = {640, 360}});
    write_file(words[1], encode_png(scene.read_picture()));
    std::cout << world.name << " is " << ground << " high in the middle\n";
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
