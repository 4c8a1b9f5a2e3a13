#pragma once

#include <memory>

#include "engine/render/context.h"

namespace overland {

/// An OpenGL 3.3 core context without a window or a display, current on the calling thread while it lives.
/// Throws `GraphicsError` with advice if the machine has no driver.
class HeadlessContext {
 public:
  HeadlessContext();
  HeadlessContext(const HeadlessContext&) = delete;
  HeadlessContext& operator=(const HeadlessContext&) = delete;
  ~HeadlessContext();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace overland
