#include "demos/overland/viewer/state.h"

#include <algorithm>
#include <cmath>

#include "demos/overland/common/map_pool.h"
#include "demos/overland/viewer/document/world_memory.h"
#include "engine/platform/page.h"
#include "engine/render/gl/caps.h"
#include "engine/sources/own_files.h"
#include "engine/tools/diff/diff_view.h"

namespace overland::app {

void State::notify(std::string text) {
  notice = std::move(text);
  notice_seconds = 3;
}

bool State::offers(PanelId panel) const {
  switch (panel) {
    case PanelId::kLoadOrder: return document && !document->world().load_order.empty();
    case PanelId::kImport: return document && !document->world().import_facts.empty();
    case PanelId::kLegend: return document && document->view() > 0;
    case PanelId::kReport: return document && document->source->reviewer() != nullptr;
    case PanelId::kGallery: return document && is_pool(document->world());
    case PanelId::kExport: return !platform::kIsPage;
    default: return true;
  }
}

void State::show(PanelId panel) {
  shows_panels = true;
  preferences.workspace.show(panel);
}

void State::set_view(const std::string& name) {
  document->shows_old &= name.empty();
  document->change_scene([&](SceneSettings& settings) { settings.view = name == "shaded" ? "" : name; });
  if (document->view() > 0) preferences.workspace.show(PanelId::kLegend);
}

void State::shift_clock(double hours) {  // NOLINT(readability-make-member-function-const)
  document->change_scene([&](SceneSettings& settings) {
    const double days = std::floor((settings.hour + hours) / 24);
    settings.hour += hours - 24 * days;
    settings.day = std::max(settings.day + static_cast<int>(days), 0);
  });
}

float State::hint_opacity() const {
  constexpr float kFadeSeconds = 1.5F;
  const std::chrono::duration<float> left = hints_end - std::chrono::steady_clock::now();
  return preferences.steering.shows_hints ? std::clamp(left.count() / kFadeSeconds, 0.0F, 1.0F) : 0;
}

void State::ride_to(const Pose& pose) {
  cruises = shows_start = false;
  document->end_rides();
  document->navigator.set_mode(Navigator::Mode::kFly);
  document->playback = {fly_between(*document->source, document->navigator.camera().pose, pose), 0, true};
}

void State::ride_along(Course course) {
  constexpr std::array kLacks{"road", "river", "coast", "scenery"};
  cruises = shows_start = false;
  document->end_rides();
  document->navigator.set_mode(Navigator::Mode::kFly);
  std::vector<FlightFrame> frames = fly_course(*document->source, document->navigator.camera().pose, course);
  if (frames.empty())
    return notify(std::string("There is no ") + kLacks.at(static_cast<size_t>(course)) + " to follow here");
  document->playback = {std::move(frames), 0, true, course == Course::kScenery};
}

std::optional<Quality> State::usual_quality() const {
  return preferences.quality || (gl::caps().is_software && !platform::kIsPage) ? preferences.quality : Quality::kAuto;
}

void State::open(std::vector<std::filesystem::path> paths) {
  Arguments arguments;
  arguments.paths = std::move(paths);
  arguments.scene.quality = usual_quality();
  arguments.open.opens_what_is_edited = true;
  shows_start = shows_travel_map = cruises = false;
  if (document && game_data.empty()) game_data = document->arguments.open.game_data;
  open_as_remembered(arguments);
}

void State::open_as_remembered(Arguments arguments) {
  arguments.paths = without_side_files(arguments.paths);
  const bool gives_camera = arguments.pose.has_value();
  const auto complete = [&](Arguments& each) {
    if (each.open.game_data.empty()) each.open.game_data = game_data;
    if (each.old_version.empty()) apply_preferred_options(preferences, each.open, gives_camera);
    if (apply_import(preferences, each.paths, each.open)) notify("Opened as you last set it in the Import panel (F4)");
  };
  if (document) remember_world(*document, preferences);
  after_loading = nullptr;
  second_try.reset();
  if (const WorldMemory* memory = memory_for(arguments, preferences)) {
    complete(second_try.emplace(arguments));
    arguments = as_remembered(arguments, *memory);
    after_loading = [kept = *memory](State& state) { resume(*state.document, kept); };
  }
  complete(arguments);
  findings_filter = {};
  loader.open(arguments);
}

void State::cancel_loading() {
  loader.cancel();
  after_loading = nullptr;
  second_try.reset();
  if (document) document->arguments.open = document->opened_with;
  if (document && !document->scene.settings().loading && document->trouble.empty())
    document->trouble = "The files have changed since. F5 reloads them.";
  shows_start = !document;
}

void State::compare_with(const std::vector<std::filesystem::path>& old_version, bool with_last_save) {
  Arguments arguments = document->arguments;
  arguments.old_version = old_version;
  arguments.compares_with_last_save = with_last_save;
  loader.amend(arguments);
  findings_filter = {};
  after_loading = [](State& state) {
    if (old_version_in(*state.document->source) == nullptr) return;
    state.set_view(kDiffView);
    state.show(PanelId::kFindings);
  };
}

void State::take_game_data_from(const std::filesystem::path& folder) {
  game_data = folder;
  notify(folder.empty() ? "No game data is used" : "Textures and models now come from " + folder.filename().string());
  if (!document) return;
  Arguments arguments = document->arguments;
  arguments.open.game_data = folder;
  loader.amend(arguments);
}

void State::go_to(const Tear& tear) {
  const std::string& part = tear.worst().part;
  if (part.empty() || part == document->world().part) return document->show(tear);
  document->shown_tear = &tear;
  loader.open_part(document->arguments, part);
}

void State::go_to(const Bookmark& bookmark) {
  document->fly_to(bookmark.pose);
  document->change_scene([&](SceneSettings& settings) { settings.hour = bookmark.hour.value_or(settings.hour); });
}

bool State::is_here(const Bookmark& bookmark) const {
  return bookmark.part == document->world().part && bookmark.paths == document->paths();
}

OrderEdits State::order_edits() const {
  return OrderEdits::in(loader.is_busy() && loader.is_reopening() ? loader.options() : document->arguments.open);
}

void State::change_order(const std::function<void(OrderEdits&)>& change) {
  OrderEdits edits = order_edits();
  edits.shown.clear();
  change(edits);
  Arguments arguments = document->arguments;
  edits.store_in(arguments.open);
  loader.rearrange(arguments);
}

}  // namespace overland::app
