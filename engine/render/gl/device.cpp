#include "engine/render/gl/device.h"

#include <array>

#include "engine/render/gl/caps.h"
#include "engine/render/gl/gl_objects.h"

namespace overland::gl {
namespace {

constexpr State kOpenGlDefaults{.depth = Depth::kOff, .cull = Cull::kNone};

// Newer than 3.3, so the loader has no names for them.
constexpr GLenum kSampleShading = 0x8C36;
constexpr GLenum kRestartAtLastIndex = 0x8D69;
constexpr GLenum kQueryBuffer = 0x9192;

bool is_host_trusted = false;

void enable(GLenum what, bool is_on) { is_on ? glEnable(what) : glDisable(what); }

/// What Overland never changes, but a host may have.
void reset_rasteriser() {
  constexpr int kClipDistances = 8;
  for (const GLenum what : std::array<GLenum, 13>{
           GL_SCISSOR_TEST, GL_STENCIL_TEST, GL_RASTERIZER_DISCARD, GL_DEPTH_CLAMP, GL_FRAMEBUFFER_SRGB,
           GL_COLOR_LOGIC_OP, GL_PRIMITIVE_RESTART, GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SAMPLE_COVERAGE, GL_SAMPLE_MASK,
           GL_LINE_SMOOTH, GL_POLYGON_SMOOTH, GL_POLYGON_OFFSET_LINE})
    glDisable(what);
  for (int i = 1; i < kClipDistances; ++i) glDisable(GL_CLIP_DISTANCE0 + i);
  if (caps().version >= 40) glDisable(kSampleShading);
  if (caps().version >= 43) glDisable(kRestartAtLastIndex);
  if (caps().version >= 44) glBindBuffer(kQueryBuffer, 0);
  glEnable(GL_MULTISAMPLE);
  glFrontFace(GL_CCW);
  glProvokingVertex(GL_LAST_VERTEX_CONVENTION);
  glBlendEquation(GL_FUNC_ADD);
  glDepthRange(0, 1);
  glLineWidth(1);
  for (GLuint unit = 0; unit < kDrawUnits; ++unit) glBindSampler(unit, 0);
}

void reset_unpacking() {
  glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
  for (const GLenum what : std::array<GLenum, 6>{GL_UNPACK_ROW_LENGTH, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_PIXELS,
                                                 GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_IMAGES, GL_UNPACK_SWAP_BYTES})
    glPixelStorei(what, 0);
}

void set_blend(Blend blend) {
  const GLenum source = blend == Blend::kAlpha ? GL_SRC_ALPHA : GL_ONE;
  const GLenum target = blend == Blend::kOff ? GL_ZERO : blend == Blend::kAdd ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA;
  enable(GL_BLEND, blend != Blend::kOff);
  blend == Blend::kOff ? glBlendFunc(source, target) : glBlendFuncSeparate(source, target, GL_ZERO, GL_ONE);
}

}  // namespace

void Device::trust_host() { is_host_trusted = true; }

Device::Turn::Turn(Device& device) : device_(device) {
  if (!is_host_trusted) {
    reset_rasteriser();
    reset_unpacking();
    device.set(kOpenGlDefaults, false);
  }
  device.state_ = kOpenGlDefaults;
  device.program_ = 0;
  device.runs_.clear();  // an error may have cut the last turn short
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glEnable(GL_PROGRAM_POINT_SIZE);
  if (caps().clip_control) glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
}

Device::Turn::~Turn() {
  device_.set(kOpenGlDefaults);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
  glDisable(GL_PROGRAM_POINT_SIZE);
  if (caps().clip_control) glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
  glUseProgram(0);
  if (is_host_trusted) return;
  glBindVertexArray(0);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glActiveTexture(GL_TEXTURE0);
}

void Device::use(const Program& program, const State& state) {
  if (std::exchange(program_, program.id()) != program.id()) program.bind();
  set(state);
}

void Device::clear(bool colour_too) {
  constexpr std::array<GLfloat, 4> kBlack{0, 0, 0, 1};
  constexpr GLfloat kFarPlane = 0;
  set({});
  if (colour_too) glClearBufferfv(GL_COLOR, 0, kBlack.data());
  glClearBufferfv(GL_DEPTH, 0, &kFarPlane);
}

void Device::set(const State& state, bool is_known) {
  const auto changes = [&](auto member) { return !is_known || state.*member != state_.*member; };
  if (changes(&State::depth)) {
    enable(GL_DEPTH_TEST, state.depth != Depth::kOff);
    glDepthFunc(state.depth == Depth::kOff ? GL_LESS : state.depth == Depth::kNearer ? GL_GREATER : GL_GEQUAL);
  }
  if (changes(&State::writes_depth)) glDepthMask(state.writes_depth ? GL_TRUE : GL_FALSE);
  if (changes(&State::blend)) set_blend(state.blend);
  if (changes(&State::cull)) {
    enable(GL_CULL_FACE, state.cull != Cull::kNone);
    glCullFace(state.cull == Cull::kFront ? GL_FRONT : GL_BACK);
  }
  if (changes(&State::depth_bias)) {
    enable(GL_POLYGON_OFFSET_FILL, state.depth_bias != glm::vec2(0));
    glPolygonOffset(state.depth_bias.x, state.depth_bias.y);
  }
  if (const GLboolean mask = state.writes_colour ? GL_TRUE : GL_FALSE; changes(&State::writes_colour))
    glColorMask(mask, mask, mask, mask);
  if (changes(&State::is_wireframe)) glPolygonMode(GL_FRONT_AND_BACK, state.is_wireframe ? GL_LINE : GL_FILL);
  if (changes(&State::has_clip_distance)) enable(GL_CLIP_DISTANCE0, state.has_clip_distance);
  state_ = state;
}

}  // namespace overland::gl
