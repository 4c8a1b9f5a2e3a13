#include <glad/gl.h>

#include <future>

#include "engine/render/gl/caps.h"
#include "engine/render/gl/gl_objects.h"
#include "engine/render/gl/graphics.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

/// A scene in a context that a host program uses too.
namespace overland::testing {
namespace {

/// Sets all the state that it can think of to something harmful.
class UntidyHost {
 public:
  UntidyHost() {
    glGenSamplers(1, &sampler_);
    glSamplerParameteri(sampler_, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl::fill<int>(GL_COPY_WRITE_BUFFER, buffer_, std::array{1, 2, 3});
  }
  UntidyHost(const UntidyHost&) = delete;
  UntidyHost& operator=(const UntidyHost&) = delete;
  ~UntidyHost() { glDeleteSamplers(1, &sampler_); }

  void meddle() const {
    for (const GLenum what : {GL_BLEND, GL_SCISSOR_TEST, GL_STENCIL_TEST, GL_RASTERIZER_DISCARD, GL_DEPTH_CLAMP,
                              GL_FRAMEBUFFER_SRGB, GL_COLOR_LOGIC_OP, GL_PRIMITIVE_RESTART, GL_SAMPLE_ALPHA_TO_COVERAGE,
                              GL_SAMPLE_COVERAGE, GL_SAMPLE_MASK, GL_LINE_SMOOTH, GL_POLYGON_OFFSET_FILL,
                              GL_POLYGON_OFFSET_LINE, GL_CULL_FACE, GL_CLIP_DISTANCE0, GL_CLIP_DISTANCE3})
      glEnable(what);
    glDisable(GL_MULTISAMPLE);
    glDepthMask(GL_FALSE);
    glDepthFunc(GL_NEVER);
    glDepthRange(1, 0.5);
    glClearDepth(1);
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_TRUE);
    glBlendFunc(GL_ONE, GL_ONE);
    glBlendEquation(GL_FUNC_REVERSE_SUBTRACT);
    glLogicOp(GL_INVERT);
    glScissor(0, 0, 3, 3);
    glViewport(5, 5, 2, 2);
    glCullFace(GL_FRONT_AND_BACK);
    glFrontFace(GL_CW);
    glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    glPolygonOffset(50, 5000);
    glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    glPrimitiveRestartIndex(1);
    glSampleCoverage(0.25F, GL_FALSE);
    glSampleMaski(0, 1);
    if (gl::caps().clip_control) glClipControl(GL_UPPER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    for (const GLenum what : {GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_IMAGES,
                              GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SWAP_BYTES, GL_UNPACK_ALIGNMENT, GL_PACK_ROW_LENGTH,
                              GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS, GL_PACK_SWAP_BYTES, GL_PACK_ALIGNMENT})
      glPixelStorei(what, 8);
    for (const GLenum target : {GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_PACK_BUFFER, GL_ARRAY_BUFFER})
      glBindBuffer(target, buffer_.id());
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer_.id());
    for (GLuint unit = 0; unit < 16; ++unit) {
      glBindSampler(unit, sampler_);
      glActiveTexture(GL_TEXTURE0 + unit);
      for (const GLenum target : {GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_2D_ARRAY, GL_TEXTURE_BUFFER})
        glBindTexture(target, 0);
    }
  }

 private:
  GLuint sampler_ = 0;
  gl::Buffer buffer_;
};

TEST_CASE("the picture is the same whatever state the host has left") {
  use_opengl();
  const UntidyHost host;
  const auto lake = open(sample("citadel-lake.w3x"));
  const auto meadow = open(sample("RaisedMeadow.esp"));
  const auto gulf = open_world({});
  const glm::ivec2 size(161, 90);
  for (const auto& [source, pose] : {std::pair(lake.get(), Pose{{900, -4500, 2700}, 0, -33}),
                                     std::pair(meadow.get(), Pose{{600, -3600, 4300}, 18, -30}),
                                     std::pair(gulf.get(), Pose{{305'971, 236'990, 90}, 10, -4})}) {
    for (const Quality quality : {Quality::kFast, Quality::kFull}) {
      const SceneSettings settings{.quality = quality, .hour = 18.7};
      const Shot expected = shoot(*source, {pose, size}, settings);
      host.meddle();
      Scene scene(*source, settings);
      for (int frame = 0; frame < 2; ++frame) {
        host.meddle();
        scene.draw_loaded({pose, size});
        host.meddle();
        CHECK(change_between(scene.read_picture(), expected.picture) < 0.05);
        host.meddle();
        CHECK((scene.read_depth() == expected.depth));
      }
    }
  }
}

TEST_CASE("a frame leaves OpenGL's default state") {
  use_opengl();
  const auto lake = open(sample("citadel-lake.w3x"));
  Scene scene(*lake, {.quality = Quality::kFull});
  scene.draw_loaded({.pose = {{900, -4500, 2700}, 0, -33}, .size = {32, 18}});
  const auto integer = [](GLenum name) {
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
  };
  for (const GLenum what :
       {GL_DEPTH_TEST, GL_BLEND, GL_CULL_FACE, GL_POLYGON_OFFSET_FILL, GL_PROGRAM_POINT_SIZE, GL_CURRENT_PROGRAM,
        GL_VERTEX_ARRAY_BINDING, GL_DRAW_FRAMEBUFFER_BINDING, GL_READ_FRAMEBUFFER_BINDING})
    CHECK_MESSAGE(integer(what) == 0, what);
  CHECK(integer(GL_DEPTH_FUNC) == GL_LESS);
  CHECK(integer(GL_DEPTH_WRITEMASK) == GL_TRUE);
  CHECK(integer(GL_UNPACK_ALIGNMENT) == 4);
  CHECK(integer(GL_ACTIVE_TEXTURE) == GL_TEXTURE0);
  if (gl::caps().clip_control) CHECK(integer(GL_CLIP_DEPTH_MODE) == GL_NEGATIVE_ONE_TO_ONE);
}

TEST_CASE("a scene throws where OpenGL is not loaded, or no context is current") {
  use_opengl();
  const auto vale = open(sample("MillVale.lev"));
  const auto complaint = [&]() -> std::string {
    try {
      const Scene scene(*vale);
    } catch (const GraphicsError& error) {
      return error.what();
    }
    return {};
  };
  CHECK(has(std::async(std::launch::async, complaint).get(), "no OpenGL context is current"));
  // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): they are about to change
  const gl::Caps loaded = gl::caps();
  gl::set_caps({});
  CHECK(has(complaint(), "load_opengl"));
  gl::set_caps(loaded);
}

TEST_CASE("a scene lists its views, and takes each") {
  use_opengl();
  const auto vale = open(sample("MillVale.lev"));
  Scene scene(*vale);
  const std::vector<Overlay> views = scene.views();
  CHECK(views.front().name == "shaded");
  CHECK(views.back().name == vale->world().overlays.back().name);
  for (const Overlay& view : views) CHECK_NOTHROW(scene.set_settings({.view = view.name}));
}

TEST_CASE("the tests hear of an OpenGL error") {
  use_opengl();
  static int heard = 0;
  on_gl_error([](const char* /*message*/) { ++heard; });
  glEnable(GL_TEXTURE_BUFFER);
  on_gl_error(fail_on_gl_error);
  CHECK(glGetError() == GL_INVALID_ENUM);
  CHECK(heard == 1);
}

}  // namespace
}  // namespace overland::testing
