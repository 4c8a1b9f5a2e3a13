#include "demos/overland/viewer/viewer.h"

#include <imgui_internal.h>

#include "demos/overland/console.h"
#include "demos/overland/panels/panels.h"
#include "engine/stream/stopwatch.h"
#include "formats/text.h"

namespace overland::app {
namespace {

constexpr double kIdleSeconds = 0.25;
constexpr double kLongestStepSeconds = 0.25;
/// ImGui needs a few frames to lay out what an input changed.
constexpr int kSettlingFrames = 3;

}  // namespace

Viewer::Viewer(const Arguments& arguments) : window_(arguments.size) { state_.loader.request(arguments); }

ExitStatus Viewer::run() {
  Stopwatch clock;
  int frames_due = kSettlingFrames;
  while (!window_.should_close() && !state_.wants_quit) {
    const bool is_idle = frames_due == 0;
    if (window_.wait_for_input(is_idle ? kIdleSeconds : 0)) frames_due = kSettlingFrames;
    const double seconds = std::min(clock.lap_ms() / 1000, kLongestStepSeconds);
    if (frames_due > 0) frames_due = frame(is_idle ? 0 : seconds) ? kSettlingFrames : frames_due - 1;
  }
  return state_.document || state_.loader.is_busy() ? kDone : kFailed;
}

bool Viewer::frame(double seconds) {
  window_.begin_frame();
  bool is_busy = false;
  try {
    if (std::unique_ptr<Document> opened = state_.loader.poll()) {
      state_.document = std::move(opened);
      drawn_for_.reset();
    }
  } catch (const std::exception& error) {
    report(error);
  }
  try {
    is_busy = update_world(seconds);
  } catch (const std::exception& error) {
    report(error);
    state_.document.reset();  // its files broke under it
  }
  if (!state_.document) {
    glClearColor(0.06F, 0.07F, 0.09F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
  }
  try {
    draw_panels(state_);
  } catch (const std::exception& error) {
    report(error);
    ImGui::ErrorCheckEndFrameRecover(nullptr);
  }
  window_.set_title(state_.document ? printable(state_.document->world().name) + " - Overland" : "Overland");
  window_.end_frame();
  state_.notice_seconds = std::max(state_.notice_seconds - seconds, 0.0);
  return is_busy || state_.loader.is_busy() || state_.notice_seconds > 0;
}

bool Viewer::update_world(double seconds) {
  if (state_.document) state_.document->navigator.set_size(glm::max(window_.pixels(), 1));
  const bool is_steering = controls_.apply(window_, state_, seconds);
  if (!state_.document) return false;
  const bool is_working = state_.document->collect();
  const bool is_changing = draw_world();
  if (is_changing && seconds > 0)
    state_.frame_ms = glm::mix(state_.frame_ms, seconds * 1000, state_.frame_ms == 0 ? 1 : 0.1);
  return is_steering || is_working || is_changing;
}

bool Viewer::draw_world() {
  Scene& scene = state_.document->scene;
  const std::pair wanted(state_.document->navigator.camera(), scene.settings());
  const bool is_changing = std::exchange(drawn_for_, wanted) != wanted || !scene.is_loaded();
  if (is_changing) scene.draw(wanted.first);
  scene.show(window_.pixels());
  return is_changing || state_.document->navigator.is_travelling();
}

void Viewer::report(const std::exception& error) {
  print_note(error.what());
  state_.error = error.what();
}

}  // namespace overland::app
