#pragma once

#include "engine/render/gl/multi_draw.h"
#include "engine/render/gl/program.h"
#include "engine/render/gl/state.h"

namespace overland::gl {

/// The state cache. Each draw names its program and its whole `State`, and only what differs reaches the driver.
class Device {
 public:
  Device() = default;
  Device(const Device&) = delete;
  Device& operator=(const Device&) = delete;
  ~Device();

  /// The context may be shared with a host program, so all uploads, draws and reads happen during a turn. It starts by
  /// setting all state that bears on them, whatever the host left, and ends by putting back OpenGL's defaults.
  class Turn {
   public:
    explicit Turn(Device& device);
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn();

   private:
    Device& device_;
  };

  /// For a program whose own drawing puts back all state that it changes. Turns then start from OpenGL's defaults
  /// without setting them, which saves about sixty calls, and leave their bindings and clip control as they are. Call
  /// it before any thread draws.
  static void trust_host();

  void use(const Program& program, const State& state);
  /// Depth to the far plane, and with `colour_too` colour to black.
  void clear(bool colour_too);

  /// For whichever pass is drawing, which leaves it empty.
  [[nodiscard]] MultiDraw& runs() { return runs_; }

 private:
  void set(const State& state, bool is_known = true);

  State state_;
  GLuint program_ = 0;
  bool has_started_ = false;
  MultiDraw runs_;
};

}  // namespace overland::gl
