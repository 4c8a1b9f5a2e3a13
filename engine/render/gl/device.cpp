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
  for (const GLenum what :
       std::array<GLenum, 12>{GL_SCISSOR_TEST, GL_STENCIL_TEST, GL_RASTERIZER_DISCARD, GL_DEPTH_CLAMP,
                              GL_FRAMEBUFFER_SRGB, GL_COLOR_LOGIC_OP, GL_PRIMITIVE_RESTART, GL_SAMPLE_COVERAGE,
                              GL_SAMPLE_MASK, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH, GL_POLYGON_OFFSET_LINE})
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

void set_blend_function(Blend blend) {
  const GLenum source = blend == Blend::kAlpha ? GL_SRC_ALPHA : GL_ONE;
  const GLenum target = blend == Blend::kOff ? GL_ZERO : blend == Blend::kAdd ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA;
  blend == Blend::kOff ? glBlendFunc(source, target) : glBlendFuncSeparate(source, target, GL_ZERO, GL_ONE);
}

}  // namespace

void Device::trust_host() { is_host_trusted = true; }

// A trusted host would put back the program that it finds in use, which is about to be deleted.
Device::~Device() {
  if (is_host_trusted && has_started_) glUseProgram(0);
}

Device::Turn::Turn(Device& device) : device_(device) {
  if (!is_host_trusted) {
    reset_rasteriser();
    reset_unpacking();
    forget_bindings();
    device.set(kOpenGlDefaults, false);
  }
  device.state_ = kOpenGlDefaults;
  device.program_ = 0;
  device.runs_.clear();  // an error may have cut the last turn short
  if (!is_host_trusted || !std::exchange(device.has_started_, true)) {
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glEnable(GL_PROGRAM_POINT_SIZE);
    if (caps().clip_control) glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
  }
}

Device::Turn::~Turn() {
  device_.set(kOpenGlDefaults);
  if (is_host_trusted) return;
  if (caps().clip_control) glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
  glUseProgram(0);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
  glDisable(GL_PROGRAM_POINT_SIZE);
  glBindVertexArray(0);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glActiveTexture(GL_TEXTURE0);
  forget_bindings();
}

void Device::use(const Program& program, const State& state) {
  program.finish();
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
  const auto toggle = [&](GLenum what, auto member, auto off) {
    if (!is_known || (state.*member == off) != (state_.*member == off)) enable(what, state.*member != off);
  };
  toggle(GL_DEPTH_TEST, &State::depth, Depth::kOff);
  toggle(GL_BLEND, &State::blend, Blend::kOff);
  toggle(GL_CULL_FACE, &State::cull, Cull::kNone);
  toggle(GL_POLYGON_OFFSET_FILL, &State::depth_bias, glm::vec2(0));
  toggle(GL_CLIP_DISTANCE0, &State::has_clip_distance, false);
  toggle(GL_SAMPLE_ALPHA_TO_COVERAGE, &State::alpha_to_coverage, false);
  if (changes(&State::depth))
    glDepthFunc(state.depth == Depth::kOff ? GL_LESS : state.depth == Depth::kNearer ? GL_GREATER : GL_GEQUAL);
  if (changes(&State::writes_depth)) glDepthMask(state.writes_depth ? GL_TRUE : GL_FALSE);
  if (changes(&State::blend)) set_blend_function(state.blend);
  if (!is_known || (state.cull == Cull::kFront) != (state_.cull == Cull::kFront))
    glCullFace(state.cull == Cull::kFront ? GL_FRONT : GL_BACK);
  if (changes(&State::depth_bias)) glPolygonOffset(state.depth_bias.x, state.depth_bias.y);
  if (changes(&State::writes_colour) || changes(&State::alpha_to_coverage)) {
    const GLboolean mask = state.writes_colour ? GL_TRUE : GL_FALSE;
    glColorMask(mask, mask, mask, state.alpha_to_coverage ? GL_FALSE : mask);
  }
  if (changes(&State::is_wireframe)) glPolygonMode(GL_FRONT_AND_BACK, state.is_wireframe ? GL_LINE : GL_FILL);
  state_ = state;
}

}  // namespace overland::gl
