#include "engine/stream/streamer.h"

#include <atomic>
#include <map>

#include "tests/support/function_source.h"
#include "tests/support/testing.h"

namespace overland::testing {
namespace {

glm::vec3 morphed(const Mesh& mesh, size_t vertex, float morph) {
  return mesh.vertices[vertex] + glm::vec3(0, 0, mesh.lifts.empty() ? 0 : mesh.lifts[vertex] * morph);
}

/// The triangle edges that have no twin running the other way, those on the world's rim aside.
int open_edges(const Streamer& streamer, glm::ivec2 cells) {
  std::map<std::array<float, 6>, int> balance;
  Mesh mesh;
  for (const ResidentChunk* resident : streamer.drawn()) {
    stitch(resident->triangulation, resident->borrowed, mesh);
    for (size_t i = 0; i < mesh.indices.size(); ++i) {
      const glm::vec3 a = morphed(mesh, mesh.indices[i], resident->morph);
      const glm::vec3 b = morphed(mesh, mesh.indices[i % 3 == 2 ? i - 2 : i + 1], resident->morph);
      const auto on_rim = [&](int axis) { return a[axis] == b[axis] && static_cast<int>(a[axis]) % cells[axis] == 0; };
      if (on_rim(0) || on_rim(1)) continue;
      ++balance[{a.x, a.y, a.z, b.x, b.y, b.z}];
      --balance[{b.x, b.y, b.z, a.x, a.y, a.z}];
    }
  }
  return static_cast<int>(
      std::count_if(balance.begin(), balance.end(), [](const auto& edge) { return edge.second > 0; }));
}

Camera looking_down(glm::dvec3 eye) { return {.pose = {eye, 0, -90}, .size = {320, 180}}; }

}  // namespace

TEST_CASE("chunks of different levels form one watertight surface, but only when stitched") {
  const FunctionSource source = ridged_world({1500, 1100});
  // From beside the world all of it is in view, from near to far.
  const Camera camera{.pose = {{-150, -150, 10}, 45, -30}, .size = {400, 300}, .fov = 100};
  Streamer streamer(source, {.error_pixels = 3, .texel_pixels = 1});
  streamer.load(camera);
  REQUIRE(streamer.drawn().front()->chunk.key.level + 2 <= streamer.drawn().back()->chunk.key.level);
  CHECK(open_edges(streamer, {1500, 1100}) == 0);

  streamer.set_settings({.error_pixels = 3, .texel_pixels = 1, .stitching = false});
  streamer.load(camera);
  CHECK(open_edges(streamer, {1500, 1100}) > 0);
}

TEST_CASE("meshes stay watertight while they morph, and then settle") {
  const FunctionSource source = ridged_world({500, 400});
  Camera camera{.pose = {{-150, -150, 10}, 45, -30}, .size = {400, 300}, .fov = 100};
  Streamer streamer(source, {.error_pixels = 3, .texel_pixels = 1, .morph_frames = 4});
  streamer.load(camera);
  for (int frame = 0; frame < 4; ++frame) streamer.update(camera);
  camera.pose.position.x -= 60;
  for (const float expected : {0.75F, 0.5F, 0.25F, 0.0F}) {
    streamer.update(camera);
    CHECK(streamer.drawn().front()->morph == expected);
    CHECK(streamer.drawn().front()->triangulation.mesh.lifts.empty() == (expected == 0));
    CHECK(open_edges(streamer, {500, 400}) == 0);
  }
}

TEST_CASE("the cache keeps to its budget across a whole world, and uploads are spread over frames") {
  const FunctionSource source = ridged_world({20'000, 2000});
  const StreamSettings settings{.budget_bytes = size_t{12} << 20, .upload_bytes_per_frame = 200'000};
  Streamer streamer(source, settings);
  for (int frame = 0; frame < 200; ++frame) {
    const Camera camera = looking_down({400.0 * frame, 4000, 100});
    streamer.update(camera);
    REQUIRE(streamer.stats().arrived_chunks <= 2);
    if (frame % 10 == 0) streamer.load(camera);
    REQUIRE(streamer.stats().resident_bytes <= settings.budget_bytes);
  }
  CHECK(streamer.stats().resident_bytes > settings.budget_bytes / 2);
}

TEST_CASE("a budget that is too small costs detail, not ground") {
  const FunctionSource source = ridged_world();
  Streamer streamer(source, {.budget_bytes = 1});
  streamer.load(looking_down({6000, 4000, 100}));
  CHECK(streamer.drawn().size() == 1);
  CHECK(streamer.stats().limited_by_budget);
}

TEST_CASE("the most urgent chunk is built first, and work that is no longer wanted never") {
  std::atomic<bool> started = false;
  std::atomic<bool> released = false;
  const FunctionSource source({.cells = {1024, 1024}}, 0, 1, [&](glm::ivec2) {
    started = true;
    while (!released) std::this_thread::yield();
    return 0.0F;
  });
  BuildQueue queue(source, 1);
  queue.request(std::array<ChunkKey, 3>{{{0, 0, 0}, {0, 1, 0}, {0, 2, 0}}}, {}, 0);
  while (!started) std::this_thread::yield();
  queue.request(std::array<ChunkKey, 3>{{{0, 5, 0}, {0, 0, 0}, {0, 4, 0}}}, {}, 0);
  released = true;
  std::vector<int> built;
  for (queue.wait(); const auto result = queue.take(); queue.wait()) built.push_back(result->built.chunk.key.x);
  CHECK(built == std::vector{0, 5, 4});
}

TEST_CASE("an error on a worker reaches the caller") {
  const FunctionSource source({.cells = {8, 8}}, 0, 1, [](glm::ivec2) -> float { throw InputError("a.bin", "broke"); });
  Streamer streamer(source, {});
  CHECK(error_of([&] { streamer.load(looking_down({4, 4, 9})); }) == "a.bin: broke");
}

TEST_CASE("what is drawn depends on the camera alone, not on the way there") {
  const FunctionSource source = ridged_world();
  const auto drawn_after = [&](std::initializer_list<glm::dvec3> eyes) {
    Streamer streamer(source, {});
    for (const glm::dvec3 eye : eyes) streamer.load({.pose = {eye, 30, -20}, .size = {320, 180}});
    std::vector<glm::vec3> vertices;
    for (const ResidentChunk* resident : streamer.drawn()) {
      vertices.insert(vertices.end(), resident->triangulation.mesh.vertices.begin(),
                      resident->triangulation.mesh.vertices.end());
    }
    return vertices;
  };
  CHECK((drawn_after({{3000, 3000, 20}}) == drawn_after({{9000, 100, 900}, {3010, 3004, 20}, {3000, 3000, 20}})));
}

}  // namespace overland::testing
