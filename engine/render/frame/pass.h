#pragma once

#include <algorithm>
#include <initializer_list>
#include <utility>
#include <vector>

#include "engine/render/draw_stats.h"
#include "engine/render/frame/frame.h"
#include "engine/render/gl/device.h"

namespace overland {

/// The parts of a frame, in the order in which they are drawn. Within each, passes go in the order of `make_passes`.
enum class Stage : uint8_t {
  kShadow,          ///< into each shadow cascade
  kOpaque,          ///< writes depth
  kBackdrop,        ///< at the far plane, so that it shades only the pixels that are left
  kFadingGround,    ///< chunks that an LOD change has replaced, over their successors
  kOnFadingGround,  ///< opaque things whose feet those would cover
  kWater,
  kTranslucent,
  kAir,      ///< clouds and rain
  kOverlay,  ///< lines that are no part of the world
};

/// Some drivers compile a program again for the target and the state of its first draw.
struct ProgramUse {
  const gl::Program* program;
  Stage stage;
  gl::State state;
};

/// Draws one kind of thing. It knows nothing of other passes: it reads a `Frame`, and for each draw it binds its own
/// textures and vertex array and gives the `Device` its whole state. It is used on the drawing thread only.
class Pass {
 public:
  /// `name` is a literal, for timers and debuggers.
  Pass(const char* name, std::initializer_list<Stage> stages) : name_(name), stages_(stages) {}
  Pass(const Pass&) = delete;
  Pass& operator=(const Pass&) = delete;
  virtual ~Pass() = default;

  /// Culls and lists what stays the same until the streamer's next plan. The frame's culler is for all cameras till
  /// then.
  virtual void plan(const Frame& /*frame*/) {}
  /// The same for what changes with every frame: once for the camera's, and in a pass that has `kShadow` then for each
  /// cascade's.
  virtual void prepare(const Frame& /*frame*/, DrawStats& /*stats*/) {}
  /// For each of its stages.
  virtual void draw(Stage stage, const Frame& frame, gl::Device& device, DrawStats& stats) const = 0;

  /// After `prepare`: whether it has anything within `reach` of the eye to cast a shadow.
  [[nodiscard]] virtual bool casts_shadow(const Frame& /*frame*/, double /*reach*/) const { return false; }
  /// Whether it would use `Frame::picture`.
  [[nodiscard]] virtual bool reads_picture(const Frame& /*frame*/) const { return false; }
  /// Changes what all shaders know of the frame.
  virtual void add_to(FrameUniforms& /*uniforms*/) const {}
  /// Whether the same frame would look the same if it were drawn again.
  [[nodiscard]] virtual bool is_settled() const { return true; }

  [[nodiscard]] const char* name() const { return name_; }
  [[nodiscard]] bool draws_in(Stage stage) const {
    return std::find(stages_.begin(), stages_.end(), stage) != stages_.end();
  }

  /// The programs that it has said it will use since the last call.
  std::vector<ProgramUse> take_uses() { return std::exchange(uses_, {}); }

 protected:
  /// Has the program ready before it is needed, so that nothing is compiled in flight.
  void will_use(const gl::Program& program, Stage stage, const gl::State& state = {}) {
    uses_.push_back({&program, stage, state});
  }

 private:
  std::vector<ProgramUse> uses_;
  const char* name_;
  std::vector<Stage> stages_;
};

}  // namespace overland
