#include "demos/overland/viewer/actions.h"

#include <GLFW/glfw3.h>
#include <fmt/core.h>
#include <imgui.h>

#include "demos/overland/common/outputs.h"
#include "demos/overland/viewer/document/command_line.h"
#include "demos/overland/viewer/file_choices.h"
#include "demos/overland/viewer/review_actions.h"
#include "engine/platform/dialogs.h"
#include "engine/platform/page.h"
#include "engine/render/light/conditions.h"
#include "engine/terrain/queries.h"
#include "engine/tools/camera/flight.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/inspect/object_list.h"
#include "engine/tools/json.h"
#include "formats/image/png.h"
#include "formats/output_file.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

constexpr int kCtrl = GLFW_MOD_CONTROL;
constexpr int kShift = GLFW_MOD_SHIFT;

/// Elsewhere it has nothing to run, and is not offered.
constexpr Action only_if(bool is_offered, Action action) {
  if (!is_offered) action.run = nullptr;
  return action;
}
constexpr Action on_desktop(const Action& action) { return only_if(!platform::kIsPage, action); }

template <bool Preferences::*Flag>
constexpr Action preference(const char* menu, const char* label, int key) {
  return {menu,
          label,
          {key},
          false,
          [](State& state) { state.preferences.*Flag = !(state.preferences.*Flag); },
          [](const State& state) { return state.preferences.*Flag; }};
}

template <bool State::*Flag>
constexpr Action toggle(const char* menu, const char* label, KeyPress key, bool needs_world = false) {
  return {menu,
          label,
          key,
          needs_world,
          [](State& state) { state.*Flag = !(state.*Flag); },
          [](const State& state) { return state.*Flag; }};
}

void toggle_panel(State& state, PanelId panel) {
  if (!state.offers(panel)) return state.notify(std::string(title_of(panel)) + " has nothing to show here");
  state.arrangement.is_in_front(panel) ? state.preferences.workspace.close(panel) : state.show(panel);
}

template <PanelId Which>
constexpr Action panel(KeyPress key) {
  return {"Panels",
          title_of(Which),
          key,
          true,
          [](State& state) { toggle_panel(state, Which); },
          [](const State& state) { return state.offers(Which) && state.preferences.workspace.is_open(Which); }};
}

template <Navigator::Mode Wanted>
constexpr Action camera_mode(const char* label, int key) {
  return {"Go",
          label,
          {key},
          true,
          [](State& state) { state.document->navigator.set_mode(Wanted); },
          [](const State& state) { return state.document->navigator.mode() == Wanted; }};
}

template <Course Wanted>
constexpr Action course(const char* label, KeyPress key) {
  return {"Go", label, key, true, [](State& state) { state.ride_along(Wanted); }};
}

void step_weather(State& state) {
  const size_t next = (static_cast<size_t>(state.document->scene.settings().weather.value_or(Weather::kFair)) + 1) %
                      kWeatherNames.size();
  state.document->change_scene([&](SceneSettings& settings) { settings.weather = static_cast<Weather>(next); });
  state.notify(std::string("Weather: ") + kWeatherNames.at(next));
}

constexpr SavedKind kPicture{"overland", ".png", "Picture"};

void toggle_recording(State& state) {
  if (state.recording) {
    const std::string flight = format_flight(*state.recording);
    platform::has_file_dialogs() ? save_as(state, kFlightFile, {flight.begin(), flight.end()})
                                 : save_numbered(state, kFlightFile, as_bytes(flight));
  }
  state.recording =
      state.recording ? std::nullopt : std::optional(std::vector{FlightFrame{state.document->navigator.camera().pose}});
}

void take_screenshot(State& state) {
  save_numbered(state, kPicture, encode_png(state.document->shown_scene().read_picture()));
}

void save_picture(State& state) {
  ask_where_to_save(state, kPicture,
                    [picture = state.document->shown_scene().read_picture()](State& later, const auto& path) {
                      write_file(path, encode_picture(picture, path));
                      later.notify(saved_notice(path));
                    });
}

void reload(State& state) { state.loader.reopen(state.document->arguments); }

void copy_view(State& state) {
  ImGui::SetClipboardText(command_line_for(*state.document).c_str());
  state.notify("Copied this view as a command line");
}

void copy_link(State& state) {
  const std::string address = update_address(*state.document);
  if (address.empty())
    return state.notify("No link can lead to files on your machine. Overland's publish command makes a site of them");
  ImGui::SetClipboardText(address.c_str());
  state.notify("Copied a link to this view");
}

void toggle_wireframe(State& state) {
  state.document->change_scene([](SceneSettings& settings) { settings.wireframe = !settings.wireframe; });
}

void toggle_frozen(State& state) {
  state.document->change_scene([&](SceneSettings& settings) {
    settings.frozen = settings.frozen ? std::nullopt : std::optional(state.document->navigator.camera());
    settings.outlines_frozen = true;
  });
}

void copy_findings(State& state) {
  std::optional<Report>& report = state.document->report;
  if (!report) return state.show(PanelId::kFindings);
  const std::vector<const Report::Row*>& rows = report->listed(state.findings_filter);
  ImGui::SetClipboardText(as_table(rows).c_str());
  state.notify("Copied " + counted(rows.size(), "finding"));
}

void fly_home(State& state) {
  state.document->fly_to(first_view(*state.document->source, state.document->navigator.camera()));
}

void fly_to_overview(State& state) {
  Document& document = *state.document;
  document.fly_to(overview_of(*document.source, document.world().layout.extent(), document.navigator.camera()));
}

void walk_here(State& state) {
  Document& document = *state.document;
  Navigator& navigator = document.navigator;
  document.end_rides();
  navigator.walk_at(document.pinned ? *document.pinned
                                    : navigator.point_under(glm::dvec2(navigator.camera().size) / 2.0));
}

void toggle_tour(State& state) {
  std::optional<Tour>& tour = state.document->tour;
  state.document->playback.reset();
  state.cruises = false;
  tour = tour ? std::nullopt : std::optional(Tour());
  if (state.document->world().places.empty()) state.notify("This world has no places to visit");
}

template <int Step>
void step_view(State& state) {
  const Document& document = *state.document;
  state.set_view(document.views[(document.view() + document.views.size() + Step) % document.views.size()].name);
}

void show_shaded(State& state) { state.set_view({}); }

void show_next_version(State& state) {
  std::vector<PatchVersion> versions = state.document->pinned_versions();
  std::erase_if(versions, [](const PatchVersion& version) { return !version.has_ground; });
  if (versions.size() < 2) return state.notify("Click a cell that several plugins have first");
  const size_t shown =
      std::find_if(versions.begin(), versions.end(), [](const PatchVersion& each) { return each.is_shown; }) -
      versions.begin();
  const PatchVersion& next = versions[(shown + 1) % versions.size()];
  state.change_order([&](OrderEdits& edits) { edits.shown = next.choice; });
  state.notify("The cell as in " + next.name);
}

constexpr std::array kActions{
    Action{"File", "Open…", {GLFW_KEY_O, kCtrl}, false, choose_files},
    Action{"File", "Open a folder…", {GLFW_KEY_O, kCtrl | kShift}, false, choose_folder},
    Action{"File", "Start page", {}, false, [](State& state) { state.shows_start = true; }},
    Action{"File", "Compare with an earlier version…", {GLFW_KEY_D, kCtrl}, true, choose_old_version},
    on_desktop({"File",
                "Compare with the last save",
                {GLFW_KEY_D, kCtrl | kShift},
                true,
                toggle_last_save,
                [](const State& state) { return state.document->arguments.compares_with_last_save; }}),
    Action{"File", "Next map", {GLFW_KEY_PAGE_DOWN}, true, [](State& state) { step_through_maps(state, 1); }},
    Action{"File", "Previous map", {GLFW_KEY_PAGE_UP}, true, [](State& state) { step_through_maps(state, -1); }},
    on_desktop({"File", "Take game data from…", {}, false, choose_game_data}),
    on_desktop({"File", "Reload", {GLFW_KEY_F5}, true, reload}),
    Action{"File", "Save a screenshot", {GLFW_KEY_F12}, true, take_screenshot},
    Action{"File", "Save a picture as…", {GLFW_KEY_S, kCtrl}, true, save_picture},
    Action{"File",
           "Record a flight",
           {GLFW_KEY_F9},
           true,
           toggle_recording,
           [](const State& state) { return state.recording.has_value(); }},
    on_desktop({"File", "Copy view as command line", {GLFW_KEY_C, kCtrl}, true, copy_view}),
    only_if(platform::kIsPage, {"File", "Copy a link to this view", {GLFW_KEY_C, kCtrl}, true, copy_link}),
    Action{"File", "Copy cell as JSON", {GLFW_KEY_C, kCtrl | kShift}, true, copy_cell},
    Action{"File", "Copy the listed findings", {GLFW_KEY_J, kCtrl}, true, copy_findings},
    on_desktop({"File", "Publish as a web site…", {}, true, choose_site}),
    on_desktop({"File", "Quit", {GLFW_KEY_Q, kCtrl}, false, [](State& state) { state.wants_quit = true; }}),
    Action{"Go", "Search…", {GLFW_KEY_F, kCtrl}, false, [](State& state) { state.shows_search = true; }},
    toggle<&State::shows_travel_map>("Go", "Travel map", {GLFW_KEY_M, kShift}, true),
    Action{"Go", "Next finding", {GLFW_KEY_J}, true, [](State& state) { step_through_findings(state, 1); }},
    Action{"Go", "Previous finding", {GLFW_KEY_K}, true, [](State& state) { step_through_findings(state, -1); }},
    Action{"Go", "First view", {GLFW_KEY_HOME}, true, fly_home},
    Action{"Go", "Whole world", {GLFW_KEY_END}, true, fly_to_overview},
    Action{"Go",
           "Tour",
           {GLFW_KEY_T},
           true,
           toggle_tour,
           [](const State& state) { return state.document->tour.has_value(); }},
    course<Course::kScenery>("Tour the scenery", {GLFW_KEY_T, kShift}),
    course<Course::kRoad>("Follow a road", {GLFW_KEY_Y}),
    course<Course::kRiver>("Follow a river", {GLFW_KEY_Y, kShift}),
    course<Course::kCoast>("Follow the coast", {GLFW_KEY_U}),
    toggle<&State::looks_by_mouse>("Go", "Mouse look", {GLFW_KEY_TAB}, true),
    toggle<&State::cruises>("Go", "Cruise", {GLFW_KEY_SPACE}, true),
    camera_mode<Navigator::Mode::kFly>("Fly", GLFW_KEY_F),
    camera_mode<Navigator::Mode::kOrbit>("Orbit", GLFW_KEY_O),
    camera_mode<Navigator::Mode::kWalk>("Walk", GLFW_KEY_G),
    Action{"Go", "Walk here", {GLFW_KEY_G, kShift}, true, walk_here},
    Action{"View", "Later", {GLFW_KEY_RIGHT_BRACKET}, true, [](State& state) { state.shift_clock(0.5); }},
    Action{"View", "Earlier", {GLFW_KEY_LEFT_BRACKET}, true, [](State& state) { state.shift_clock(-0.5); }},
    toggle<&State::runs_clock>("View", "Run the clock", {GLFW_KEY_BACKSLASH}, true),
    Action{"View", "Next weather", {GLFW_KEY_Z}, true, step_weather},
    toggle<&State::is_full_screen>("View", "Full screen", {GLFW_KEY_F11}),
    Action{"View", "Next view", {GLFW_KEY_V}, true, step_view<1>},
    Action{"View", "Previous view", {GLFW_KEY_V, kShift}, true, step_view<-1>},
    Action{"View", "Back to shaded", {GLFW_KEY_0}, true, show_shaded},
    Action{"View",
           "Game view",
           {GLFW_KEY_G, kCtrl},
           true,
           toggle_game_view,
           [](const State& state) { return state.document->source->game_view() != nullptr; }},
    Action{"View",
           "Flip between old and new",
           {GLFW_KEY_N, kShift},
           true,
           flip_versions,
           [](const State& state) { return state.document->shows_old; }},
    Action{"View", "Next version of the cell", {GLFW_KEY_N}, true, show_next_version},
    preference<&Preferences::labels>("View", "Place names", GLFW_KEY_L),
    Action{"View",
           "Wireframe on top",
           {GLFW_KEY_X},
           true,
           toggle_wireframe,
           [](const State& state) { return state.document->scene.settings().wireframe; }},
    Action{"View",
           "Freeze selection",
           {GLFW_KEY_F8},
           true,
           toggle_frozen,
           [](const State& state) { return state.document->scene.settings().frozen.has_value(); }},
    panel<PanelId::kInspector>({GLFW_KEY_I}),
    panel<PanelId::kMap>({GLFW_KEY_M}),
    panel<PanelId::kLegend>({GLFW_KEY_L, kShift}),
    panel<PanelId::kFindings>({GLFW_KEY_C}),
    panel<PanelId::kLoadOrder>({GLFW_KEY_P}),
    panel<PanelId::kMeasure>({GLFW_KEY_R}),
    panel<PanelId::kReport>({GLFW_KEY_R, kShift}),
    panel<PanelId::kGallery>({GLFW_KEY_P, kShift}),
    panel<PanelId::kBookmarks>({GLFW_KEY_B}),
    on_desktop(panel<PanelId::kExport>({GLFW_KEY_E, kCtrl})),
    panel<PanelId::kSettings>({GLFW_KEY_F2}),
    panel<PanelId::kStreaming>({GLFW_KEY_F3}),
    panel<PanelId::kImport>({GLFW_KEY_F4}),
    panel<PanelId::kWorld>({GLFW_KEY_F6}),
    panel<PanelId::kRendering>({GLFW_KEY_F7}),
    panel<PanelId::kControls>({GLFW_KEY_F10}),
    Action{"Panels", "Reset the layout", {}, false, [](State& state) { state.preferences.workspace = {}; }},
    toggle<&State::shows_panels>("Panels", "Show any panels", {GLFW_KEY_H}),
    toggle<&State::shows_help>("Panels", "Help", {GLFW_KEY_F1}),
};

}  // namespace

std::span<const Action> actions() {
  static const std::vector<Action> kOffered = [] {
    std::vector<Action> offered(kActions.begin(), kActions.end());
    std::erase_if(offered, [](const Action& action) { return action.run == nullptr; });
    return offered;
  }();
  return kOffered;
}

void step_through_findings(State& state, int step) {
  state.show(PanelId::kFindings);
  Document& document = *state.document;
  if (!document.report) return;
  const std::vector<const Report::Row*>& rows = document.report->listed(state.findings_filter);
  if (rows.empty()) return;
  const size_t now = std::find_if(rows.begin(), rows.end(),
                                  [&](const Report::Row* row) { return &row->tear == document.shown_tear; }) -
                     rows.begin();
  state.go_to(rows[now == rows.size() && step > 0 ? 0 : (now + rows.size() + step) % rows.size()]->tear);
}

void copy_cell(State& state) {
  const std::optional<glm::dvec3> point = state.document->inspected();
  if (point) {
    const Source& source = *state.document->source;
    Record record = probe(source, *point);
    if (const std::optional<PlacedObject>& object = state.document->inspected_object())
      record.push_back({"object", object_record(*source.objects(), *object, {})});
    ImGui::SetClipboardText(to_json(record).c_str());
  }
  state.notify(point ? "Copied the cell as JSON" : "Click a cell first");
}

}  // namespace overland::app
