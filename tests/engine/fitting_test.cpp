#include <glad/gl.h>

#include <functional>
#include <stdexcept>
#include <utility>

#include "engine/render/gl/gl_objects.h"
#include "engine/stream/streamer.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

/// Fitting the picture to the machine: `medium`, the scale, and video memory that runs out.
namespace overland::testing {
namespace {

constexpr Camera kOverTheLake{.pose = {{900, -4500, 2700}, 0, -33}, .size = {320, 180}};

/// While it lives, the driver has no memory for a texture array whenever `refuses` says so.
class FullCard {
 public:
  explicit FullCard(const std::function<bool()>& refuses) {
    driver() = {glad_glTexImage3D, glad_glGetError, refuses};
    glad_glTexImage3D = allocate;
    glad_glGetError = take_error;
  }
  FullCard(const FullCard&) = delete;
  FullCard& operator=(const FullCard&) = delete;
  ~FullCard() {
    glad_glTexImage3D = driver().allocate;
    glad_glGetError = driver().take_error;
  }

 private:
  struct Driver {
    PFNGLTEXIMAGE3DPROC allocate;
    PFNGLGETERRORPROC take_error;
    std::function<bool()> refuses;
    bool has_refused = false;
  };

  static Driver& driver() {
    static Driver real{};
    return real;
  }

  static void GLAD_API_PTR allocate(GLenum target, GLint level, GLint inside, GLsizei width, GLsizei height,
                                    GLsizei depth, GLint border, GLenum channels, GLenum type, const void* texels) {
    if (level == 0 && driver().refuses()) return void(driver().has_refused = true);
    driver().allocate(target, level, inside, width, height, depth, border, channels, type, texels);
  }

  static GLenum GLAD_API_PTR take_error() {
    return std::exchange(driver().has_refused, false) ? GL_OUT_OF_MEMORY : driver().take_error();
  }
};

TEST_CASE("medium looks like full, with fewer triangles") {
  const auto lake = open(sample("citadel-lake.w3x"));
  const Shot full = shoot(*lake, kOverTheLake, {.quality = Quality::kFull});
  const Shot medium = shoot(*lake, kOverTheLake, {.quality = Quality::kMedium});
  const Shot fast = shoot(*lake, kOverTheLake, {.quality = Quality::kFast});
  CHECK(medium.stats.triangles < full.stats.triangles);
  CHECK(change_between(medium.picture, full.picture) < 0.6 * change_between(fast.picture, full.picture));
}

TEST_CASE("at any scale the picture and its depths have the camera's size, and show the same") {
  const auto lake = open(sample("citadel-lake.w3x"));
  const Shot whole = shoot(*lake, kOverTheLake, {.quality = Quality::kFull});
  size_t triangles = 0;
  for (const double scale : {0.25, 0.6, 2.0}) {
    CAPTURE(scale);
    const Shot scaled = shoot(*lake, kOverTheLake, {.quality = Quality::kFull, .scale = scale});
    REQUIRE((scaled.picture.width() == 320 && scaled.picture.height() == 180 && scaled.depth.width() == 320));
    CHECK(change_between(scaled.picture, whole.picture) > 0.2);
    CHECK(change_between(scaled.picture, whole.picture) < 3 / std::min(scale, 0.6));
    CHECK(scaled.depth(160, 170) == doctest::Approx(whole.depth(160, 170)).epsilon(0.03));
    CHECK(std::exchange(triangles, scaled.stats.triangles) < scaled.stats.triangles);
  }
  CHECK_THROWS_AS(shoot(*lake, kOverTheLake, {.scale = 0.2}), std::invalid_argument);
}

TEST_CASE("a card that runs out of memory costs detail, not ground, and the scene says so") {
  use_opengl();
  const FunctionSource source = ridged_world();
  const Camera camera{.pose = {{6000, 4000, 4000}, 0, -90}, .size = {1920, 1080}};
  const SceneSettings settings{.quality = Quality::kMedium, .tuning = {{"texel-pixels", 0.5}, {"page-slots", 16}}};
  const Shot roomy = shoot(source, camera, settings);
  Scene scene(source, settings);
  CHECK(!scene.is_short_of_video_memory());
  const FullCard card([&] { return scene.streamer().cache().bytes() > size_t{32} << 20; });
  scene.draw_loaded(camera);
  CHECK((scene.is_short_of_video_memory() && scene.is_limited_by_budget()));
  CHECK(scene.stats().chunks < roomy.stats.chunks);
  const Grid<float> depth = scene.read_depth();
  CHECK(std::count(depth.values().begin(), depth.values().end(), 0.0F) == 0);
  CHECK(change_between(scene.read_picture(), roomy.picture) < 8);
}

TEST_CASE("a card with no memory at all is an error that says what did not fit") {
  use_opengl();
  const FunctionSource source = ridged_world({128, 128});
  Scene scene(source, {.quality = Quality::kFast});
  const FullCard card([] { return true; });
  CHECK_THROWS_WITH_AS(scene.draw_loaded(kOverTheLake), doctest::Contains("has no memory left for"), GraphicsError);
}

}  // namespace
}  // namespace overland::testing
