#include "demos/overland/viewer/viewer.h"

#include <imgui_internal.h>

#include "demos/overland/console.h"
#include "demos/overland/panels/panels.h"
#include "engine/render/graphics.h"
#include "engine/sources/installs.h"
#include "engine/support/stopwatch.h"
#include "formats/text.h"

namespace overland::app {
namespace {

constexpr double kIdleSeconds = 0.25;
constexpr double kLongestStepSeconds = 0.25;
/// ImGui needs a few frames to lay out what an input changed.
constexpr int kSettlingFrames = 3;
constexpr size_t kMostRecent = 10;

}  // namespace

Viewer::Viewer(Arguments arguments) : window_(arguments.size), preference_file_(platform::settings_file()) {
  state_.preferences = preference_file_.load(state_.error);
  if (!state_.error.empty()) print_warning(state_.error);
  if (!arguments.scene.quality) arguments.scene.quality = state_.preferences.quality;
  if (!arguments.old_version.empty()) state_.side = SidePanel::kFindings;
  state_.animates_water = !is_software_renderer();
  state_.loader.open(arguments);
  install_search_.start([](const Progress&) { return find_installs(platform::game_libraries()); });
}

ExitStatus Viewer::run() {
  Stopwatch clock;
  int frames_due = kSettlingFrames;
  while (!window_.should_close() && !state_.wants_quit) {
    const bool is_idle = frames_due == 0;
    const bool had_input = window_.wait_for_input(is_idle ? kIdleSeconds : 0);
    if (watch_files() || had_input) frames_due = kSettlingFrames;
    const double seconds = std::min(clock.lap_ms() / 1000, kLongestStepSeconds);
    if (frames_due > 0) frames_due = frame(is_idle ? 0 : seconds) ? kSettlingFrames : frames_due - 1;
  }
  return state_.document || state_.loader.is_busy() ? kDone : kFailed;
}

bool Viewer::watch_files() {
  if (!state_.document || (state_.loader.is_busy() && !state_.loader.is_reopening())) return false;
  const FileWatcher::News news = watcher_.poll();
  if (news == FileWatcher::News::kChanging) state_.document->stop_loading();
  if (news == FileWatcher::News::kChanged) state_.loader.reopen(state_.document->arguments);
  return news != FileWatcher::News::kNone;
}

void Viewer::take_loaded() {
  if (std::optional<std::vector<std::filesystem::path>> found = install_search_.take())
    state_.installs = std::move(*found);
  try {
    if (!state_.loader.poll(state_.document)) return;
  } catch (const std::exception& error) {
    print_note(error.what());
    (state_.loader.is_reopening() && state_.document ? state_.document->trouble : state_.error) = error.what();
    return;
  }
  drawn_for_.reset();
  watcher_.watch(state_.document->world().files);
  if (const std::vector<std::string> paths = state_.document->paths(); !paths.empty()) {
    std::vector<std::vector<std::string>>& recent = state_.preferences.recent;
    std::erase(recent, paths);
    recent.insert(recent.begin(), paths);
    recent.resize(std::min(recent.size(), kMostRecent));
  }
}

void Viewer::guarded(const std::function<void()>& step) {
  try {
    step();
  } catch (const InputError& error) {
    if (!state_.document) throw;
    if (state_.document->trouble.empty()) print_note(state_.document->trouble = error.what());
    state_.document->stop_loading();
    ImGui::ErrorCheckEndFrameRecover(nullptr);
  }
}

bool Viewer::frame(double seconds) {
  window_.begin_frame();
  if (!window_.dropped().empty()) state_.open(window_.dropped());
  take_loaded();
  glClearColor(0.06F, 0.07F, 0.09F, 1);
  if (!state_.document) glClear(GL_COLOR_BUFFER_BIT);
  bool is_busy = false;
  guarded([&] { is_busy |= steer(seconds); });
  if (state_.document) guarded([&] { is_busy |= draw_world(*state_.document, seconds); });
  guarded([&] { draw_panels(state_); });
  draw_messages(state_);
  window_.set_title(state_.document ? printable(state_.document->world().name) + " - Overland" : "Overland");
  window_.end_frame();
  save_preferences();
  state_.notice_seconds = std::max(state_.notice_seconds - seconds, 0.0);
  return is_busy || state_.loader.is_busy() || state_.notice_seconds > 0;
}

void Viewer::save_preferences() {
  std::string warning;
  try {
    warning = preference_file_.save(state_.preferences);
  } catch (const InputError& error) {
    warning = error.what();
  }
  if (warning.empty()) return;
  print_note(warning);
  state_.notify(warning);
}

bool Viewer::steer(double seconds) {
  if (state_.document) state_.document->navigator.set_size(glm::max(window_.pixels(), 1));
  const bool is_steering = controls_.apply(window_, state_, seconds);
  if (!state_.document) return false;
  Document& document = *state_.document;
  if (is_steering ||
      (document.tour && document.tour->advance(*document.source, document.navigator, seconds) == nullptr))
    document.tour.reset();
  if (state_.recording && state_.recording->back() != document.navigator.camera().pose)
    state_.recording->push_back(document.navigator.camera().pose);
  return document.collect() || is_steering || document.tour || document.navigator.is_travelling();
}

bool Viewer::draw_world(Document& document, double seconds) {
  if (state_.animates_water) document.change_scene([&](SceneSettings& settings) { settings.seconds += seconds; });
  Scene& scene = document.scene;
  const std::pair wanted(document.navigator.camera(), scene.settings());
  const bool is_changing =
      std::exchange(drawn_for_, wanted) != wanted || (!scene.is_settled() && wanted.second.loading);
  if (is_changing) scene.draw(wanted.first);
  scene.show(window_.pixels());
  if (is_changing && seconds > 0) {
    std::rotate(state_.frame_ms.begin(), state_.frame_ms.begin() + 1, state_.frame_ms.end());
    state_.frame_ms.back() = static_cast<float>(seconds * 1000);
  }
  return is_changing || (state_.animates_water && scene.stats().shows_water);
}

}  // namespace overland::app
