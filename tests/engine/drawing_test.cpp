#include <glad/gl.h>

#include "engine/render/gl/buffer_pool.h"
#include "engine/stream/streamer.h"
#include "engine/terrain/queries.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

/// What makes drawing cheap must not change what is drawn.
namespace overland::testing {
namespace {

struct SolidRidges : FunctionSource {
  SolidRidges() : FunctionSource(ridged_world({1500, 1100})), solid(FunctionSource::world()) { solid.is_solid = true; }
  [[nodiscard]] const World& world() const override { return solid; }

  World solid;
};

/// OpenGL numbers programs in the order in which they are made.
GLuint next_program() {
  const GLuint program = glCreateProgram();
  glDeleteProgram(program);
  return program;
}

}  // namespace

TEST_CASE("leaving out what hills hide saves triangles, and changes no depth, from seeded poses") {
  use_opengl();
  const SolidRidges ridges;
  const std::unique_ptr<Source> gulf = open_world({});
  for (const Source* source : std::array<const Source*, 2>{&ridges, gulf.get()}) {
    Random random(4);
    const Rect area =
        source == &ridges ? Rect{{-200, -200}, {6200, 4600}} : Rect{{290'000, 250'000}, {310'000, 270'000}};
    SceneSettings settings{.quality = Quality::kFast, .shadows = false};
    Scene scene(*source, settings);
    glm::dvec2 triangles(0);
    for (int pose = 0; pose < (source == &ridges ? 40 : 8); ++pose) {
      CAPTURE(pose);
      const glm::dvec2 at = area.min + area.size() * glm::dvec2(random.between(0, 1), random.between(0, 1));
      const Camera camera{.pose = {{at, height_at(*source, at).value_or(-500) + std::pow(300, random.between(0.3, 1))},
                                   random.between(0, 360),
                                   random.between(-40, 25)},
                          .size = {320, 180},
                          .fov = random.between(30, 90),
                          .exaggeration = pose % 4 == 0 ? random.between(0.3, 3) : 1};
      std::array<Grid<float>, 2> depths;
      for (const int culls : {0, 1}) {
        settings.hill_culling = culls == 1;
        scene.set_settings(settings);
        scene.draw_loaded(camera);
        depths.at(culls) = scene.read_depth();
        triangles[culls] += static_cast<double>(scene.stats().triangles);
      }
      REQUIRE((depths[0] == depths[1]));
      const Image picture = scene.read_picture();
      for (size_t i = 0; i < picture.values().size(); ++i) {
        if (depths[1].values()[i] == 0 && picture.values()[i] == rgb(0))
          FAIL("a pixel has neither ground nor background");
      }
    }
    MESSAGE("share of the triangles that is left: " << triangles[1] / triangles[0]);
    CHECK(triangles[1] < 0.9 * triangles[0]);
  }
}

TEST_CASE("a fade lasts its time at any frame rate") {
  use_opengl();
  // Level ground has one mesh from every distance, so only a fade adds a draw.
  const FunctionSource plain({.cells = {256, 256}}, 0, 1, [](glm::ivec2) { return 0.0F; });
  const Camera near{.pose = {{128, 128, 40}, 0, -90}, .size = {64, 64}};
  for (const int rate : {30, 120}) {
    Scene scene(plain, {.quality = Quality::kFull, .frame_seconds = 1.0 / rate});
    scene.draw_loaded(near);
    REQUIRE(scene.stats().chunks == 4);
    const auto draws = [&] {
      scene.draw({.pose = {{128, 128, 200}, 0, -90}, .size = near.size});
      return scene.stats().draws;
    };
    const size_t while_fading = draws();
    REQUIRE(scene.stats().chunks == 1);
    int frames = 2;
    while (frames < 100 && draws() == while_fading) ++frames;
    CHECK(frames == rate / 5);
  }
}

TEST_CASE("a flight down to a town compiles no shader, and takes few calls") {
  use_opengl();
  const std::unique_ptr<Source> gulf = open_world({});
  Scene scene(*gulf, {.quality = Quality::kFull});
  Camera camera{.pose = {{306'300, 235'900, 90'000}, 345, -15}, .size = {256, 144}};
  scene.draw_loaded(camera);
  const GLuint before = next_program();
  camera.pose.position.z = 330;
  scene.draw_loaded(camera);
  CHECK(next_program() - before <= 1);

  // What is out of sight may still be arriving.
  scene.set_settings({.quality = Quality::kFull, .loading = false});
  scene.draw(camera);
  for (int frame = 0; frame < 100 && scene.streamer().stats().uploaded_bytes > 0; ++frame) scene.draw(camera);
  CHECK(scene.stats().chunks > 20);
  CHECK(scene.stats().gl_calls > scene.stats().draws);
  CHECK(scene.stats().gl_calls < 500);
  CHECK(scene.streamer().stats().uploaded_bytes == 0);
}

TEST_CASE("a world has only the shaders compiled that its kinds of surface need") {
  use_opengl();
  struct Dry : FunctionSource {
    Dry() : FunctionSource(ridged_world({128, 128})) {}
    [[nodiscard]] SurfaceKinds surface_kinds() const override {
      return {.stacked_tiles = false, .water = false, .buildings = false, .lines = false};
    }
  };
  const auto programs_for = [](const Source& source) {
    const GLuint before = next_program();
    shoot(source, {.pose = {{64, 64, 100}, 0, -30}, .size = {16, 16}}, {.quality = Quality::kFull});
    return next_program() - before;
  };
  CHECK(programs_for(Dry()) + 3 <= programs_for(ridged_world({128, 128})));
}

TEST_CASE("a buffer pool keeps every item while others come and go, and reuses their room") {
  use_opengl();
  Staging staging(true);
  BufferPool pool(staging, sizeof(int), 256);
  Random random(2);
  std::array<std::pair<BufferPool::Lease, std::vector<int>>, 20> held;
  for (int round = 0; round < 600; ++round) {
    auto& [lease, items] = held.at(random.below(held.size()));
    items.assign(random.below(round % 50 == 0 ? 30'000 : 3000), round);
    lease = pool.store<int>(items);
    REQUIRE(lease.first() < 150'000);
  }
  staging.flush();
  glBindBuffer(GL_COPY_READ_BUFFER, pool.id());
  for (const auto& [lease, items] : held) {
    std::vector<int> stored(lease.count());
    glGetBufferSubData(GL_COPY_READ_BUFFER, lease.first() * GLintptr{sizeof(int)},
                       lease.count() * GLsizeiptr{sizeof(int)}, stored.data());
    CHECK((stored == items));
  }
}

}  // namespace overland::testing
