#include <cmath>
#include <thread>

#include <glm/geometric.hpp>

#include "engine/stream/motion.h"
#include "engine/stream/streamer.h"
#include "engine/terrain/queries.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

/// One plan for several frames, and getting sharp after a jump.
namespace overland::testing {
namespace {

/// Draws, and gives the workers all the time that they want.
void draw_unhurried(Scene& scene, const Camera& camera) {
  scene.draw(camera);
  std::vector<ChunkKey> waiting{{}};
  std::vector<ChunkKey> started;
  while (!waiting.empty() && started.size() < 32) {
    std::this_thread::yield();
    scene.streamer().queue().list(waiting, started);
  }
}

/// How many pixels are sky in `depth`, and well below the skyline of `whole`. Each may stray by its error.
int lost_ground(const Grid<float>& depth, const Grid<float>& whole) {
  constexpr int kMargin = 5;
  int lost = 0;
  for (int y = kMargin; y < depth.height(); ++y) {
    for (int x = 0; x < depth.width(); ++x)
      lost += depth(x, y) == 0 && std::min({whole(x, y), whole(x, y - kMargin / 2), whole(x, y - kMargin)}) > 0 ? 1 : 0;
  }
  return lost;
}

struct SolidHills : FunctionSource {
  SolidHills() : FunctionSource(ridged_world({1500, 1100})), solid(FunctionSource::world()) { solid.is_solid = true; }
  [[nodiscard]] const World& world() const override { return solid; }

  World solid;
};

TEST_CASE("an outlook's wide camera sees every direction of every camera that it covers") {
  Random random(9);
  for (int trial = 0; trial < 300; ++trial) {
    const Outlook outlook{.camera = {.pose = {{0, 0, 0}, random.between(0, 360), random.between(-85, 85)},
                                     .size = {200 + random.below(2000), 600},
                                     .fov = random.between(20, 100)},
                          .turn = random.between(0.1, 4),
                          .frames = 6};
    Camera turned = outlook.camera;
    const double share = random.between(-0.999, 0.999);
    turned.pose.heading += share * outlook.turn;
    turned.pose.pitch += (0.999 - std::abs(share)) * outlook.turn * (trial % 2 == 0 ? 1 : -1);
    REQUIRE(outlook.covers(turned));
    const Camera wide = outlook.widened();
    const glm::dvec3 right = glm::normalize(wide.ray_through(glm::dvec2(wide.size)).direction -
                                            wide.ray_through({0, wide.size.y}).direction);
    const glm::dvec3 up = glm::cross(right, wide.forward());
    for (int corner = 0; corner < 4; ++corner) {
      const glm::dvec3 ray = turned.ray_through(turned.size * glm::ivec2(corner % 2, corner / 2)).direction;
      const glm::dvec2 pixel = glm::abs(glm::dvec2(glm::dot(ray, right), glm::dot(ray, up))) /
                               wide.pixel_size(glm::dot(ray, wide.forward()));
      CHECK((pixel.x <= wide.size.x / 2.0 && pixel.y <= wide.size.y / 2.0));
    }
    turned.pose.heading += 3 * outlook.turn;
    CHECK(!outlook.covers(turned));
  }
}

TEST_CASE("a steady flight plans for several frames at once, and no frame loses ground or shows the wrong hill") {
  use_opengl();
  const SolidHills hills;
  Scene flown(hills, {.quality = Quality::kMedium, .shadows = false, .error_pixels = 0.7, .frame_seconds = 1.0 / 60});
  Scene still(hills, {.quality = Quality::kMedium, .shadows = false, .error_pixels = 0.7, .hill_culling = false});
  Camera camera{.pose = {{1500, 1000, -20}, 20, -12}, .size = {240, 135}};
  flown.draw_loaded(camera);
  constexpr int kFrames = 90;
  int plans = 0;
  for (int frame = 0; frame < kFrames; ++frame) {
    CAPTURE(frame);
    camera.pose.heading += frame == 60 ? 25 : 0.3;
    camera.pose.position += 5.0 * glm::dvec3(glm::dvec2(camera.forward()), 0.1);
    REQUIRE(camera.pose.position.z > height_at(hills, camera.pose.position).value());
    draw_unhurried(flown, camera);
    plans += flown.streamer().is_plan_new() ? 1 : 0;
    still.draw_loaded(camera);
    const Grid<float> depth = flown.read_depth();
    const Grid<float> expected = still.read_depth();
    REQUIRE(lost_ground(depth, expected) == 0);
    size_t astray = 0;
    for (size_t i = 0; i < depth.values().size(); ++i)
      astray += std::abs(depth.values()[i] - expected.values()[i]) > 0.2 * expected.values()[i] ? 1 : 0;
    REQUIRE(astray < depth.values().size() / 25);
  }
  CHECK(plans < kFrames * 2 / 3);
}

TEST_CASE("a flight sends fewer meshes the more frames each is made for") {
  use_opengl();
  const FunctionSource source = ridged_world({256, 256});
  const auto bytes_sent = [&](double mesh_frames) {
    Scene scene(source, {.quality = Quality::kMedium,
                         .frame_seconds = 1.0 / 60,
                         .tuning = {{"mesh-frames", mesh_frames}, {"plan-frames", 1}, {"mesh-slack", 0.05}}});
    Camera camera{.pose = {{100, -300, 60}, 20, -35}, .size = {160, 90}};
    scene.draw_loaded(camera);
    size_t bytes = 0;
    for (int frame = 0; frame < 100; ++frame) {
      camera.pose.position.y += 6;
      draw_unhurried(scene, camera);
      REQUIRE(scene.streamer().is_plan_new());
      bytes += scene.streamer().stats().uploaded_bytes;
    }
    return bytes;
  };
  CHECK(2 * bytes_sent(64) < bytes_sent(1));
}

TEST_CASE("after a jump all levels are asked for at once, and the picture ends as if there had been none") {
  use_opengl();
  const std::unique_ptr<Source> gulf = open_world({});
  const SceneSettings settings{.quality = Quality::kMedium};
  Scene scene(*gulf, settings);
  scene.draw_loaded({.pose = {{60'000, 60'000, 4000}, 0, -20}, .size = {320, 180}});
  const Camera there{.pose = {{306'300, 235'900, 330}, 345, -15}, .size = {320, 180}};
  scene.draw(there);
  const std::vector<Selection::Wish>& wanted = scene.streamer().selection().wanted();
  const auto levels = std::minmax_element(wanted.begin(), wanted.end(),
                                          [](const auto& a, const auto& b) { return a.key.level < b.key.level; });
  CHECK(levels.second->key.level - levels.first->key.level >= 4);

  while (!scene.is_settled()) draw_unhurried(scene, there);
  for (const ResidentChunk* resident : scene.streamer().drawn()) CHECK(!resident->is_sketch());
  CHECK(change_between(scene.read_picture(), shoot(*gulf, there, settings).picture) < 0.1);
}

}  // namespace
}  // namespace overland::testing
