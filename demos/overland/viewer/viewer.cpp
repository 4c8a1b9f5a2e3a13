#include "demos/overland/viewer/viewer.h"

#include <chrono>

#include "demos/overland/console.h"
#include "demos/overland/panels/panels.h"
#include "demos/overland/viewer/imgui_versions.h"
#include "engine/render/graphics.h"
#include "engine/sources/installs.h"
#include "formats/text.h"

namespace overland::app {
namespace {

constexpr double kIdleSeconds = 0.25;
constexpr double kRippleSeconds = 1.0 / 30;  ///< between frames in which only the water moves
constexpr double kLongestStepSeconds = 0.25;
/// ImGui needs a few frames to lay out what an input changed.
constexpr int kSettlingFrames = 3;
constexpr size_t kMostRecent = 10;

}  // namespace

Viewer::Viewer(Arguments arguments) : window_(arguments.size), preference_file_(platform::settings_file()) {
  state_.preferences = preference_file_.load(state_.error);
  if (!state_.error.empty()) print_warning(state_.error);
  if (!arguments.scene.quality) arguments.scene.quality = state_.preferences.quality;
  if (arguments.old_version.empty()) apply_preferred_options(state_.preferences, arguments.open);
  if (!arguments.old_version.empty()) state_.side = SidePanel::kFindings;
  state_.animates_water = !is_software_renderer();
  state_.open_as_remembered(arguments);
  install_search_.start(
      [](const Progress&) { return find_installs(platform::game_folders(), platform::user_folders()); });
}

ExitStatus Viewer::run() {
  using Clock = std::chrono::steady_clock;
  Clock::time_point last_frame = Clock::now();
  const auto seconds_since_frame = [&] { return std::chrono::duration<double>(Clock::now() - last_frame).count(); };
  int frames_due = kSettlingFrames;
  while (!window_.should_close() && !state_.wants_quit) {
    const bool is_idle = frames_due == 0 || !window_.is_shown();
    const bool ripples = is_water_moving();
    const double patience = !is_idle ? 0 : ripples ? kRippleSeconds - seconds_since_frame() : kIdleSeconds;
    const bool had_input = window_.wait_for_input(patience);
    if (watch_files() || had_input) frames_due = kSettlingFrames;
    const double seconds = std::min(seconds_since_frame(), kLongestStepSeconds);
    if (!window_.is_shown() || (frames_due == 0 && (!ripples || seconds < kRippleSeconds))) continue;
    last_frame = Clock::now();
    if (ripples) water_seconds_ += seconds;
    frames_due = frame(is_idle ? 0 : seconds) ? kSettlingFrames : std::max(frames_due - 1, 0);
  }
  return state_.document || state_.loader.is_busy() ? kDone : kFailed;
}

bool Viewer::is_water_moving() const {
  return state_.animates_water && state_.document && state_.document->scene.stats().shows_water &&
         window_.has_focus() && window_.is_shown();
}

bool Viewer::watch_files() {
  if (!state_.document || (state_.loader.is_busy() && !state_.loader.is_reopening())) return false;
  const FileWatcher::News news = watcher_.poll();
  if (news == FileWatcher::News::kChanging) state_.document->stop_loading();
  if (news == FileWatcher::News::kChanged) state_.loader.reopen(state_.document->arguments);
  return news != FileWatcher::News::kNone;
}

void Viewer::take_loaded() {
  if (std::optional<std::vector<Install>> found = install_search_.take()) state_.installs = std::move(*found);
  try {
    if (!state_.loader.poll(state_.document)) return;
  } catch (const std::exception& error) {
    print_note(error.what());
    if (state_.loader.is_rearranging()) return state_.notify(error.what());
    (state_.loader.is_reopening() && state_.document ? state_.document->trouble : state_.error) = error.what();
    return;
  }
  drawn_for_.reset();
  const Document& document = *state_.document;
  const World& world = document.world();
  if (std::exchange(state_.keeps_import, false))
    remember_import(document.arguments.paths, world.settings, document.arguments.open, state_.preferences);
  if (!state_.loader.is_reopening() && !world.import_facts.empty() && !world.warnings.empty())
    state_.side = SidePanel::kImport;
  watcher_.watch(world.files, state_.loader.asked_at());
  if (const std::vector<std::string> paths = document.paths(); !paths.empty()) {
    std::vector<std::vector<std::string>>& recent = state_.preferences.recent;
    std::erase(recent, paths);
    recent.insert(recent.begin(), paths);
    recent.resize(std::min(recent.size(), kMostRecent));
  }
}

void Viewer::guarded(const std::function<void()>& step) {
  try {
    ui::with_recovery(step);
  } catch (const InputError& error) {
    if (!state_.document) throw;
    if (state_.document->trouble.empty()) print_note(state_.document->trouble = error.what());
    state_.document->stop_loading();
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
  const auto errand = std::exchange(state_.between_frames, nullptr);
  if (errand) errand(state_);
  save_preferences();
  state_.notice_seconds = std::max(state_.notice_seconds - seconds, 0.0);
  return is_busy || errand || state_.loader.is_busy() || state_.notice_seconds > 0;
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
  if (state_.recording && state_.recording->back().pose != document.navigator.camera().pose)
    state_.recording->push_back({document.navigator.camera().pose});
  return document.collect() || is_steering || document.tour || document.navigator.is_travelling();
}

bool Viewer::draw_world(Document& document, double seconds) {
  Scene& scene = document.scene;
  const Camera camera = document.navigator.camera();
  const bool is_changing =
      drawn_for_ != std::pair(camera, scene.settings()) || (!scene.is_settled() && scene.settings().loading);
  if (is_changing || scene.settings().seconds != water_seconds_) {
    document.change_scene([&](SceneSettings& settings) { settings.seconds = water_seconds_; });
    drawn_for_ = {camera, scene.settings()};
    scene.draw(camera);
  }
  scene.show(window_.pixels());
  if (is_changing && seconds > 0) {
    std::rotate(state_.frame_ms.begin(), state_.frame_ms.begin() + 1, state_.frame_ms.end());
    state_.frame_ms.back() = static_cast<float>(seconds * 1000);
  }
  return is_changing;
}

}  // namespace overland::app
