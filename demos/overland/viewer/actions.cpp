#include "demos/overland/viewer/actions.h"

#include <GLFW/glfw3.h>
#include <fmt/core.h>
#include <imgui.h>

#include "demos/overland/viewer/command_line.h"
#include "demos/overland/viewer/file_choices.h"
#include "engine/platform/dialogs.h"
#include "engine/terrain/queries.h"
#include "engine/tools/flight.h"
#include "engine/tools/json.h"
#include "engine/tools/object_list.h"
#include "engine/tools/viewpoints.h"
#include "formats/image/png.h"

namespace overland::app {
namespace {

constexpr int kCtrl = GLFW_MOD_CONTROL;
constexpr int kShift = GLFW_MOD_SHIFT;

template <bool Preferences::*Flag>
constexpr Action preference(const char* menu, const char* label, const char* shortcut, int key) {
  return {menu,
          label,
          shortcut,
          {key},
          false,
          [](State& state) { state.preferences.*Flag = !(state.preferences.*Flag); },
          [](const State& state) { return state.preferences.*Flag; }};
}

template <bool State::*Flag>
constexpr Action toggle(const char* label, const char* shortcut, int key) {
  return {"Panels",
          label,
          shortcut,
          {key},
          false,
          [](State& state) { state.*Flag = !(state.*Flag); },
          [](const State& state) { return state.*Flag; }};
}

template <SidePanel Panel>
constexpr Action side_panel(const char* label, const char* shortcut, int key) {
  return {"Panels",
          label,
          shortcut,
          {key},
          true,
          [](State& state) { state.side = state.side == Panel ? SidePanel::kNone : Panel; },
          [](const State& state) { return state.side == Panel; }};
}

template <Navigator::Mode Wanted>
constexpr Action camera_mode(const char* label, const char* shortcut, int key) {
  return {"Go",
          label,
          shortcut,
          {key},
          true,
          [](State& state) { state.document->navigator.set_mode(Wanted); },
          [](const State& state) { return state.document->navigator.mode() == Wanted; }};
}

Bytes picture_of(const State& state) { return encode_png(state.document->scene.read_picture()); }

constexpr SavedKind kPicture{"overland", ".png", "PNG picture"};
constexpr SavedKind kFlight{"overland-flight", ".csv", "Flight"};

void toggle_recording(State& state) {
  if (state.recording) {
    const std::string flight = format_flight(*state.recording);
    save_as(state, kFlight, {flight.begin(), flight.end()});
  }
  state.recording =
      state.recording ? std::nullopt : std::optional(std::vector{FlightFrame{state.document->navigator.camera().pose}});
}

void take_screenshot(State& state) { save_numbered(state, kPicture, picture_of(state)); }
void save_picture(State& state) { save_as(state, kPicture, picture_of(state)); }
void reload(State& state) { state.loader.reopen(state.document->arguments); }

void copy_view(State& state) {
  ImGui::SetClipboardText(command_line_for(*state.document).c_str());
  state.notify("Copied this view as a command line");
}

void find_place(State& state) {
  state.side = SidePanel::kPlaces;
  state.focus_place_query = true;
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
  document.tour.reset();
  navigator.walk_at(document.pinned ? *document.pinned
                                    : navigator.point_under(glm::dvec2(navigator.camera().size) / 2.0));
}

void toggle_tour(State& state) {
  std::optional<Tour>& tour = state.document->tour;
  tour = tour ? std::nullopt : std::optional(Tour());
  if (state.document->world().places.empty()) state.notify("This world has no places to visit");
}

template <int Step>
void step_view(State& state) {
  Document& document = *state.document;
  const std::string& name =
      document.views[(document.view() + document.views.size() + Step) % document.views.size()].name;
  document.change_scene([&](SceneSettings& settings) { settings.view = name; });
}

void show_shaded(State& state) {
  state.document->change_scene([](SceneSettings& settings) { settings.view.clear(); });
}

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
    Action{"File", "Open…", "Ctrl+O", {GLFW_KEY_O, kCtrl}, false, choose_files},
    Action{"File", "Open a folder…", "Ctrl+Shift+O", {GLFW_KEY_O, kCtrl | kShift}, false, choose_folder, nullptr, true},
    Action{"File", "Reload", "F5", {GLFW_KEY_F5}, true, reload},
    Action{"File", "Save a screenshot", "F12", {GLFW_KEY_F12}, true, take_screenshot},
    Action{"File", "Save a picture as…", "Ctrl+S", {GLFW_KEY_S, kCtrl}, true, save_picture, nullptr, true},
    Action{"File",
           "Record a flight",
           "F9",
           {GLFW_KEY_F9},
           true,
           toggle_recording,
           [](const State& state) { return state.recording.has_value(); }},
    Action{"File", "Copy view as command line", "Ctrl+C", {GLFW_KEY_C, kCtrl}, true, copy_view},
    Action{"File", "Copy cell as JSON", "Ctrl+Shift+C", {GLFW_KEY_C, kCtrl | kShift}, true, copy_cell},
    Action{"File", "Quit", "Ctrl+Q", {GLFW_KEY_Q, kCtrl}, false, [](State& state) { state.wants_quit = true; }},
    Action{"Go", "Find a place or object", "Ctrl+F", {GLFW_KEY_F, kCtrl}, true, find_place},
    Action{"Go", "First view", "Home", {GLFW_KEY_HOME}, true, fly_home},
    Action{"Go", "Whole world", "End", {GLFW_KEY_END}, true, fly_to_overview},
    Action{"Go",
           "Tour",
           "T",
           {GLFW_KEY_T},
           true,
           toggle_tour,
           [](const State& state) { return state.document->tour.has_value(); }},
    camera_mode<Navigator::Mode::kFly>("Fly", "F", GLFW_KEY_F),
    camera_mode<Navigator::Mode::kOrbit>("Orbit", "O", GLFW_KEY_O),
    camera_mode<Navigator::Mode::kWalk>("Walk", "G", GLFW_KEY_G),
    Action{"Go", "Walk here: at the pin, or in the middle", "Shift+G", {GLFW_KEY_G, kShift}, true, walk_here},
    Action{"View", "Next view", "V", {GLFW_KEY_V}, true, step_view<1>},
    Action{"View", "Previous view", "Shift+V", {GLFW_KEY_V, kShift}, true, step_view<-1>},
    Action{"View", "Back to shaded", "0", {GLFW_KEY_0}, true, show_shaded},
    Action{"View", "Next plugin's version of the cell", "N", {GLFW_KEY_N}, true, show_next_version},
    preference<&Preferences::labels>("View", "Place names", "L", GLFW_KEY_L),
    preference<&Preferences::inspector>("Panels", "Inspector", "I", GLFW_KEY_I),
    preference<&Preferences::map>("Panels", "Map", "M", GLFW_KEY_M),
    side_panel<SidePanel::kFindings>("Findings", "C", GLFW_KEY_C),
    side_panel<SidePanel::kLoadOrder>("Load order", "P", GLFW_KEY_P),
    side_panel<SidePanel::kMeasure>("Measure", "R", GLFW_KEY_R),
    side_panel<SidePanel::kBookmarks>("Bookmarks", "B", GLFW_KEY_B),
    side_panel<SidePanel::kSettings>("Settings", "F2", GLFW_KEY_F2),
    side_panel<SidePanel::kImport>("Import", "F4", GLFW_KEY_F4),
    side_panel<SidePanel::kStreaming>("Streaming", "F3", GLFW_KEY_F3),
    toggle<&State::shows_panels>("Show any panels", "H", GLFW_KEY_H),
    toggle<&State::shows_help>("Help", "F1", GLFW_KEY_F1),
};

}  // namespace

std::span<const Action> actions() {
  static const std::vector<Action> kOffered = [] {
    std::vector<Action> offered(kActions.begin(), kActions.end());
    std::erase_if(offered, [](const Action& action) { return action.needs_dialogs && !platform::has_file_dialogs(); });
    return offered;
  }();
  return kOffered;
}

void copy_cell(State& state) {
  const std::optional<glm::dvec3> point = state.document->inspected();
  if (point) {
    const Source& source = *state.document->source;
    Record record = probe(source, *point);
    if (const std::optional<PlacedObject>& object = state.document->inspected_object())
      record.push_back({"object", object_record(*source.objects(), *object, false)});
    ImGui::SetClipboardText(to_json(record).c_str());
  }
  state.notify(point ? "Copied the cell as JSON" : "Click a cell first");
}

}  // namespace overland::app
