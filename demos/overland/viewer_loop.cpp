#include "demos/overland/viewer_loop.h"

#include <chrono>

#include "demos/overland/common/console.h"
#include "demos/overland/common/imgui_versions.h"
#include "demos/overland/common/map_pool.h"
#include "demos/overland/common/outputs.h"
#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/document/command_line.h"
#include "demos/overland/viewer/document/last_view.h"
#include "demos/overland/viewer/document/world_memory.h"
#include "demos/overland/viewer/file_choices.h"
#include "engine/platform/page.h"
#include "engine/render/gl/caps.h"
#include "engine/sources/installs.h"
#include "engine/sources/own_files.h"
#include "engine/support/stopwatch.h"
#include "engine/tools/camera/camera_path.h"
#include "engine/tools/diff/diff_view.h"
#include "formats/folder.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

constexpr double kIdleSeconds = 0.25;
constexpr double kRippleSeconds = 1.0 / 30;  ///< between frames in which only the water moves
constexpr double kProgressSeconds = 0.04;
constexpr double kLongestStepSeconds = 0.25;
constexpr size_t kMostRecent = 10;

constexpr std::chrono::seconds kHintTime(14);
/// A minute a second, in steps that are too small to see. Each has the sky and the shadows worked out again.
constexpr double kClockHoursPerSecond = 1.0 / 60;
constexpr double kClockStepHours = 1.0 / 240;

/// Returns whether it goes on. The wheel sets an autopilot's pace.
bool play(Playback& playback, Document& document, double seconds) {
  playback.seconds += seconds * (playback.is_autopilot ? document.navigator.throttle() : 1);
  const double number = playback.seconds * kAutopilotRate;
  const FlightFrame now = frame_at(playback.frames, number);
  document.navigator.jump_to(now.pose);
  document.change_scene([&](SceneSettings& settings) { settings = lit_for(now, settings); });
  return number < static_cast<double>(playback.frames.size());
}

/// Map makers and modders want a camera that stops where they let go.
bool is_for_editors(const World& world) { return world.prefers_orbit || !world.load_order.empty(); }

}  // namespace

Viewer::Viewer(Arguments arguments)
    : preference_file_(platform::settings_file()),
      first_preferences_(preference_file_.load(preference_warning_)),
      window_(arguments.size, arguments.is_size_given ? std::nullopt : first_preferences_.window) {
  state_.preferences = is_present(platform::settings_file()) ? first_preferences_ : newcomer_preferences();
  if (!first_preferences_.worlds.empty()) state_.last_world = first_preferences_.worlds[0].paths;
  if (!can_reopen(state_.last_world)) state_.last_world.clear();
  state_.error = preference_warning_;
  if (!state_.error.empty()) print_warning(state_.error);
  if (!arguments.scene.quality) arguments.scene.quality = state_.usual_quality();
  if (!arguments.old_version.empty()) state_.show(PanelId::kFindings);
  state_.shows_start = arguments.paths.empty() && !arguments.pose && arguments.place.empty() && !arguments.top;
  state_.animates_water = !gl::caps().is_software;
  state_.game_data = arguments.open.game_data;
  state_.shaders = arguments.shaders;
  state_.open_as_remembered(arguments);
  if constexpr (!platform::kIsPage)
    install_search_.start([] { return find_installs(platform::game_folders(), platform::user_folders()); });
}

void Viewer::step() {
  using Clock = std::chrono::steady_clock;
  const auto seconds_since_frame = [&] { return std::chrono::duration<double>(Clock::now() - last_frame_).count(); };
  const bool is_idle = frames_due_ == 0 || !window_.is_shown();
  const bool ripples = is_water_moving() || (state_.runs_clock && state_.document);
  const double patience = state_.filming ? 0
                          : !is_idle     ? (is_only_waiting() ? kProgressSeconds : 0)
                          : ripples      ? kRippleSeconds - seconds_since_frame()
                                         : kIdleSeconds;
  const bool had_input = window_.wait_for_input(patience);
  if (shader_watch_.poll(state_)) {
    drawn_for_.reset();
    frames_due_ = kSettlingFrames;
  }
  if (watch_files() || had_input) frames_due_ = kSettlingFrames;
  if (const float hints = state_.hint_opacity(); std::exchange(hint_opacity_, hints) != hints)
    frames_due_ = std::max(frames_due_, 2);
  // These go on while the window is minimised.
  if (advance_long_work() || retry_saving()) frames_due_ = kSettlingFrames;
  if (frames_due_ == 0 && std::exchange(is_unsaved_, false)) save_everything();
  if constexpr (platform::kIsPage) platform::page::show_whether_busy(frames_due_ > 0);
  const double seconds = std::min(seconds_since_frame(), kLongestStepSeconds);
  if (!window_.is_shown() || (frames_due_ == 0 && (!ripples || seconds < kRippleSeconds))) return;
  last_frame_ = Clock::now();
  is_unsaved_ |= frames_due_ > 0;
  pass_time(seconds);
  frames_due_ = frame(is_idle ? 0 : seconds) ? kSettlingFrames : std::max(frames_due_ - 1, 0);
}

ExitStatus Viewer::run() {
  while (!is_quitting()) step();
  next_save_ = {};
  save_everything();
  if (state_.document && !state_.document->arguments.paths.empty())
    save_last_view(state_.document->scene.read_picture());
  if (preference_file_.lacks_bookmarks_of(state_.preferences))
    throw std::runtime_error("bookmarks were not saved: " + state_.settings_trouble);
  return state_.document || state_.loader.is_busy() || state_.loader.is_cancelled() ? kDone : kFailed;
}

/// Water, wind and clouds move in whatever is drawn anyway.
void Viewer::pass_time(double seconds) {
  if (is_water_moving() || (state_.animates_water && is_animating_)) water_seconds_ += seconds;
  if (!state_.runs_clock || !state_.document) return;
  unspent_hours_ += kClockHoursPerSecond * seconds;
  if (unspent_hours_ >= kClockStepHours) state_.shift_clock(std::exchange(unspent_hours_, 0));
}

bool Viewer::is_quitting() {
  state_.wants_quit |= window_.take_close_request();
  return state_.wants_quit && (!state_.is_writing() || state_.may_drop_work);
}

bool Viewer::is_water_moving() const {
  return state_.animates_water && state_.document && state_.document->scene.stats().shows_water &&
         window_.has_focus() && window_.is_shown();
}

bool Viewer::is_only_waiting() const {
  return !is_animating_ && (state_.exporting.is_busy() || (state_.loader.is_busy() && !state_.loader.is_reopening()) ||
                            (state_.document && state_.document->check_in_making.is_busy()));
}

bool Viewer::watch_files() {
  if (platform::kIsPage || !state_.document || (state_.loader.is_busy() && !state_.loader.is_reopening())) return false;
  const FileWatcher::News news = watcher_.poll();
  if (news == FileWatcher::News::kChanging) state_.document->stop_loading();
  if (news == FileWatcher::News::kChanged) {
    Document& document = *state_.document;
    // Only maps are small enough to keep twice, and are held whole, whatever becomes of their files.
    if (document.source->reviewer() != nullptr) document.arguments.last_save = without_diff_view(document.source);
    state_.loader.reopen(document.arguments);
  }
  return news != FileWatcher::News::kNone;
}

bool Viewer::advance_long_work() {
  const bool was_busy = state_.exporting.is_busy() || state_.filming;
  try {
    if (std::optional<Record> result = state_.exporting.take()) {
      state_.exported = std::move(*result);
      state_.notify("Exported " + Value(state_.exported)["output"].to_text());
    }
    if (std::unique_ptr<Filming> filming = std::move(state_.filming)) {
      filming->film.draw_next();
      if (filming->film.is_done()) state_.notify("Rendered " + filming->film.output().string());
      if (filming->film.is_done() && !filming->film.warning().empty()) state_.notify(filming->film.warning());
      if (!filming->film.is_done()) state_.filming = std::move(filming);
    }
  } catch (const std::exception& error) {
    print_note(state_.error = error.what());
    state_.wants_quit = false;
  }
  return was_busy;
}

void Viewer::report_failed_opening(const std::string& cause) {
  state_.after_loading = nullptr;
  // What was remembered, such as a worldspace, may no longer be there.
  if (const std::optional<Arguments> plain = std::exchange(state_.second_try, std::nullopt))
    return state_.loader.open(*plain);
  print_note(cause);
  if (state_.loader.is_rearranging()) return state_.notify(cause);
  (state_.loader.is_reopening() && !state_.loader.is_amending() && state_.document ? state_.document->trouble
                                                                                   : state_.error) = cause;
}

void Viewer::take_loaded() {
  if (std::optional<std::vector<Install>> found = install_search_.take()) state_.installs = std::move(*found);
  try {
    if (!state_.loader.poll(state_.document, picture_size_)) return;
  } catch (const std::bad_alloc&) {
    state_.second_try.reset();
    return report_failed_opening(state_.loader.subject() + ": there is not enough memory to open it" +
                                 (platform::kIsPage ? " in a browser" : ""));
  } catch (const std::exception& error) {
    return report_failed_opening(error.what());
  }
  drawn_for_.reset();
  state_.second_try.reset();
  panels_.forget_world();
  if (const auto step = std::exchange(state_.after_loading, nullptr)) guarded([&] { step(state_); });
  const Document& document = *state_.document;
  const World& world = document.world();
  if (!state_.loader.is_reopening() && !world.import_facts.empty() && !world.warnings.empty())
    state_.show(PanelId::kImport);
  if (!state_.loader.is_reopening() && document.view() > 0) state_.show(PanelId::kLegend);
  if (!state_.loader.is_reopening() && is_pool(world) && document.arguments.open.world.empty())
    state_.show(PanelId::kGallery);
  if (!state_.loader.is_reopening()) state_.hints_end = std::chrono::steady_clock::now() + kHintTime;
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

void Viewer::lay_out() {
  const glm::dvec2 screen = ui::to_glm(ImGui::GetIO().DisplaySize);
  const glm::dvec2 bar(0, ImGui::GetFrameHeight());
  Workspace offered = state_.preferences.workspace;
  std::erase_if(offered.open, [&](PanelId panel) { return !state_.offers(panel); });
  // The status bar goes with the panels.
  state_.arrangement =
      state_.shows_panels
          ? arrange(offered, {bar, glm::max(offered.open.empty() ? screen : screen - bar, bar)}, ui::em(1))
          : Arrangement{{}, {{0, 0}, screen}};

  const Rect& area = state_.arrangement.terrain;
  const double scale = ImGui::GetIO().DisplayFramebufferScale.x;
  picture_corner_ = glm::floor(glm::dvec2(area.min.x, screen.y - area.max.y) * scale);
  picture_size_ = glm::max(glm::ceil(area.size() * scale), 1.0);
}

bool Viewer::frame(double seconds) {
  Stopwatch watch;
  window_.begin_frame();
  state_.is_double_click = window_.had_double_click();
  if (!window_.dropped().empty()) state_.open(in_working_order(window_.dropped()));
  lay_out();
  take_loaded();
  glClearColor(0.06F, 0.07F, 0.09F, 1);
  if (!state_.document) glClear(GL_COLOR_BUFFER_BIT);

  bool is_busy = false;
  bool has_drawn = false;
  guarded([&] { is_busy = steer(seconds); });
  if (state_.document) guarded([&] { has_drawn = draw_world(*state_.document); });
  guarded([&] { panels_.draw(state_); });
  draw_messages(state_);
  window_.set_title(state_.document ? printable(state_.document->world().name) + " - Overland" : "Overland");
  const bool is_dragging = ImGui::IsAnyMouseDown();
  offer_sticks();
  window_.end_frame();
  is_animating_ = has_drawn || is_dragging;
  if (has_drawn) {
    std::rotate(state_.frame_ms.begin(), state_.frame_ms.begin() + 1, state_.frame_ms.end());
    state_.frame_ms.back() = static_cast<float>(watch.lap_ms());
  }

  const auto errand = std::exchange(state_.between_frames, nullptr);
  if (errand) errand(state_);
  if (!is_dragging) save_preferences();
  state_.notice_seconds = std::max(state_.notice_seconds - seconds, 0.0);
  return is_busy || has_drawn || errand || state_.loader.is_busy() || state_.notice_seconds > 0;
}

/// To fingers, while nothing lies over the terrain.
void Viewer::offer_sticks() const {
  if constexpr (platform::kIsPage) {
    const bool is_clear = !state_.has_dialog() && !state_.shows_start && !state_.shows_help &&
                          !state_.shows_travel_map && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup) &&
                          state_.arrangement.terrain.min.x == 0;
    const bool flies = state_.document && state_.document->navigator.mode() != Navigator::Mode::kOrbit;
    const auto below = static_cast<int>(ImGui::GetIO().DisplaySize.y - state_.arrangement.terrain.max.y);
    platform::page::place_sticks(platform::page::is_touched() && is_clear && flies ? std::optional(below)
                                                                                   : std::nullopt);
  }
}

void Viewer::save_everything() {
  if (state_.document) remember_world(*state_.document, state_.preferences);
  if (state_.document && !state_.shows_start) update_address(*state_.document);
  state_.preferences.window = window_.place();
  save_preferences();
}

void Viewer::save_preferences() {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_save_) return;
  try {
    if (const std::string warning = preference_file_.save(state_.preferences); !warning.empty()) {
      print_note(warning);
      state_.notify(warning);
    }
    state_.settings_trouble.clear();
  } catch (const InputError& error) {
    if (std::exchange(state_.settings_trouble, error.what()) != error.what()) print_note(error.what());
    next_save_ = now + std::chrono::seconds(1);
  }
}

bool Viewer::retry_saving() {
  if (state_.settings_trouble.empty()) return false;
  save_preferences();
  return state_.settings_trouble.empty();
}

bool Viewer::steer(double seconds) {
  if (Document* document = state_.document.get()) {
    document->navigator.set_size(picture_size_);
    document->navigator.set_gliding(state_.preferences.steering.glides && !is_for_editors(document->world()));
    document->navigator.set_bending(document->view() == 0);
  }
  const bool is_steering = controls_.apply(window_, state_, seconds);
  lay_out();
  if (!state_.document) return false;
  Document& document = *state_.document;
  document.navigator.set_size(picture_size_);
  if (document.tour && document.tour->advance(*document.source, document.navigator, seconds) == nullptr)
    document.tour.reset();
  if (document.playback && !play(*document.playback, document, seconds)) {
    const bool goes_on = document.playback->goes_on;
    document.playback.reset();
    if (goes_on) state_.ride_along(Course::kScenery);
  }
  document.navigator.lean(seconds);
  if (state_.recording && state_.recording->back().pose != document.navigator.camera().pose)
    state_.recording->push_back({document.navigator.camera().pose});
  return document.collect() || is_steering || document.tour || document.playback ||
         document.navigator.is_travelling() || document.navigator.is_coasting() ||
         (state_.preferences.labels && document.trouble.empty() && document.labels.is_waiting());
}

bool Viewer::draw_world(Document& document) {
  Scene& scene = document.shown_scene();
  const Camera camera = document.navigator.camera();
  const bool is_timed = state_.arrangement.is_in_front(PanelId::kRendering);
  document.change_scene([&](SceneSettings& settings) {
    settings.times_passes = is_timed;
    settings.display_rate = window_.display_rate();
  });
  if (SceneSettings plain = document.scene.settings(); document.shows_old) {
    plain.view.clear();
    plain.seconds = water_seconds_;
    scene.set_settings(plain);
  }
  const bool has_flipped = std::exchange(shows_old_, document.shows_old) != document.shows_old;
  const bool is_changing = has_flipped || drawn_for_ != std::pair(camera, scene.settings()) ||
                           (!scene.is_settled() && scene.settings().loading) ||
                           panels_.wants_frames(state_.arrangement);
  if (is_changing || scene.settings().seconds != water_seconds_) {
    document.change_scene([&](SceneSettings& settings) { settings.seconds = water_seconds_; });
    drawn_for_ = {camera, scene.settings()};
    scene.draw(camera);
  }
  scene.show(picture_corner_, picture_size_);
  if (scene.is_short_of_video_memory() && !std::exchange(has_told_of_shortage_, true))
    state_.notify(kShortOfVideoMemory);
  if (is_changing && !gl::caps().wireframes && (scene.settings().wireframe || scene.settings().view == "wireframe"))
    state_.notify("This browser cannot draw wireframes");
  if (is_changing) document.labels.invalidate();
  const auto measure = [](const std::string& text) {
    return glm::dvec2(ui::to_glm(ImGui::CalcTextSize(ui::shown(text).c_str())) *
                      ImGui::GetIO().DisplayFramebufferScale.x);
  };
  if (state_.preferences.labels) document.labels.update(scene, camera, measure, false);
  return is_changing;
}

}  // namespace overland::app
