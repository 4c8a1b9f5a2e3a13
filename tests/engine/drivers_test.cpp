#include <glad/gl.h>

#include <cmath>

#include "engine/render/frame/shadow_maps.h"
#include "engine/render/gl/caps.h"
#include "tests/support/function_source.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

/// What OpenGL 3.3 leaves open, and drivers other than ours may do otherwise.
namespace overland::testing {
namespace {

/// Level ground under 8 x 8 tiles or one layer, and a plant, which all show pictures from the end of a long list.
class Gallery : public FunctionSource {
 public:
  Gallery(int count, bool has_tiles)
      : FunctionSource({.cells = {128, 128}}, 0, 1, [](glm::ivec2) { return 0.0F; }), world_(FunctionSource::world()) {
    world_.tile_cells = has_tiles ? 16 : 0;
    art_.layer_repeat = 128;
    art_.pictures.assign(count - kShown, Image(8, 8, rgb(0xFF00FF)));
    for (int i = 0; i < kShown; ++i) {
      Image& picture = art_.pictures.emplace_back(8, 8, rgb(0x204010 + 0x020300 * i));
      std::fill_n(&picture(0, 1 + i % 6), 8, rgb(0xC0C080));
    }
    art_.plants = art_.pictures;
  }

  [[nodiscard]] const World& world() const override { return world_; }
  [[nodiscard]] const GroundArt& art() const override { return art_; }
  void paint(const Patch& patch, Surface& surface) const override {
    FunctionSource::paint(patch, surface);
    const int last = static_cast<int>(art_.pictures.size()) - 1;
    surface.plants.push_back(
        {.root = {64, 64, 0}, .gone_at = 99, .size = {30, 30}, .picture = static_cast<float>(last - 7)});
    if (world_.tile_cells == 0) return surface.layers.push_back({last - 2, {129, 129, 255}});
    Grid<TilePicture>& tiles = surface.tiles.emplace_back(8, 8);
    for (int i = 0; i < kShown; ++i) tiles.values()[i] = TilePicture(last - i, i % 4);
  }

 private:
  static constexpr int kShown = 64;
  World world_;
  GroundArt art_;
};

constexpr Camera kOverTheMiddle{.pose = {{64, 64, 100}, 0, -90}, .size = {160, 160}};

}  // namespace

TEST_CASE("a world with more pictures than the driver has layers looks like one with fewer") {
  use_opengl();
  const int too_many = gl::caps().most_layers + 101;
  for (const Quality quality : {Quality::kFast, Quality::kFull}) {
    for (const bool has_tiles : {true, false}) {
      const Image few = shoot(Gallery(70, has_tiles), kOverTheMiddle, {.quality = quality}).picture;
      const Image many = shoot(Gallery(too_many, has_tiles), kOverTheMiddle, {.quality = quality}).picture;
      CHECK(change_between(few, many) < 0.5);
      CHECK(change_between(few, Image(160, 160, few(20, 20))) > 5);
    }
  }
}

TEST_CASE("the plain paths of OpenGL 3.3 draw what the newer ones do") {
  use_opengl();
  const Camera camera{.pose = {{900, -4500, 2700}, 0, -33}, .size = {320, 180}};
  const auto lake = open(sample("citadel-lake.w3x"));
  const Shot newer = shoot(*lake, camera, {.quality = Quality::kFull});
  const Shot unmapped = shoot(*lake, camera, {.quality = Quality::kFull, .tuning = {{"mapped-uploads", 0}}});
  const Shot direct = shoot(*lake, camera, {.quality = Quality::kFull, .tuning = {{"indirect-draws", 0}}});
  CHECK(change_between(unmapped.picture, newer.picture) < 0.01);
  CHECK(change_between(direct.picture, newer.picture) < 0.01);
  CHECK((unmapped.stats.gl_calls != newer.stats.gl_calls || !gl::caps().buffer_storage));
  CHECK((direct.stats.draws > newer.stats.draws || !gl::caps().indirect_draws));
}

TEST_CASE("flattened heights are not clipped away from high above") {
  const FunctionSource plain({.spacing = 100, .cells = {256, 256}}, 0, 1, [](glm::ivec2) { return 0.0F; });
  const Shot shot = shoot(plain, {.pose = {{12'800, 12'800, 9000}, 0, -90}, .size = {33, 33}, .exaggeration = 0.1});
  CHECK(shot.depth(16, 16) == doctest::Approx(900));
}

TEST_CASE("the shadow sampler has a depth texture even where nothing casts a shadow") {
  use_opengl();
  const FunctionSource plain({.cells = {128, 128}}, 0, 1, [](glm::ivec2) { return 0.0F; });
  Scene scene(plain, {.quality = Quality::kFull});
  scene.draw_loaded(kOverTheMiddle);
  GLint depth_bits = 0;
  glActiveTexture(GL_TEXTURE0 + ShadowMaps::kUnit);
  glGetTexLevelParameteriv(GL_TEXTURE_2D_ARRAY, 0, GL_TEXTURE_DEPTH_SIZE, &depth_bits);
  CHECK(depth_bits >= 16);
}

TEST_CASE("no shader depends on what a disabled attribute holds") {
  use_opengl();
  const FunctionSource plain({.cells = {128, 128}}, 0, 1, [](glm::ivec2) { return 0.0F; });
  for (GLuint attribute = 1; attribute < 8; ++attribute) glVertexAttrib4f(attribute, NAN, NAN, NAN, NAN);
  CHECK(shoot(plain, kOverTheMiddle).sky_pixels() == 0);
}

}  // namespace overland::testing
