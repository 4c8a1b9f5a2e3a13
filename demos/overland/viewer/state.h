#pragma once

#include <array>
#include <chrono>
#include <functional>
#include <memory>

#include "demos/overland/common/film.h"
#include "demos/overland/viewer/document/loader.h"
#include "demos/overland/viewer/settings/preferences.h"
#include "engine/platform/dialogs.h"
#include "engine/sources/installs.h"
#include "engine/sources/order_edits.h"

namespace overland::app {

struct State;
using FileTaker = std::function<void(State&, const std::vector<std::filesystem::path>&)>;

/// For the viewer's own dialog, where the system has none.
struct FileRequest {
  std::string title;
  platform::FileDialog dialog;
  FileTaker take;
};

/// A film that is being rendered, a frame between two of the window's.
struct Filming {
  Filming(std::shared_ptr<const Source> shown, const Arguments& arguments, std::vector<FlightFrame> frames)
      : source(std::move(shown)), film(*source, arguments, std::move(frames)) {}

  std::shared_ptr<const Source> source;
  Film film;
};

/// What the keys, the menus and the panels share. What only one panel needs is that panel's own.
struct State {
  std::unique_ptr<Document> document;  ///< null until a world is open
  Loader loader;
  /// For the world that is being opened: what to do once it is there, and what to open if it fails.
  std::function<void(State&)> after_loading;
  std::optional<Arguments> second_try;
  Preferences preferences;
  std::vector<Install> installs;
  std::filesystem::path game_data;  ///< for the worlds that are opened from here on
  std::filesystem::path shaders;    ///< the folder that they come from; empty for the built-in ones
  std::string shader_trouble;
  std::string settings_trouble;  ///< why they could not be saved, until they have been
  bool wants_quit = false;
  bool may_drop_work = false;  ///< the user has been asked, and quits anyway
  /// For the system's dialogs, which deliver the window's input while they wait.
  std::function<void(State&)> between_frames;

  Arrangement arrangement;
  bool is_double_click = false;  ///< in this frame
  bool shows_help = false;
  bool shows_start = false;
  bool shows_panels = true;
  bool animates_water = false;
  bool shows_search = false;
  bool shows_travel_map = false;
  bool looks_by_mouse = false;
  bool cruises = false;
  bool is_full_screen = false;
  bool runs_clock = false;
  std::string rebinding;  ///< what the next key that is pressed is to do
  std::chrono::steady_clock::time_point hints_end;
  std::vector<std::string> last_world;  ///< the paths of the one that was open when the viewer last closed
  std::optional<FileRequest> file_request;
  FindingsFilter findings_filter;  ///< J and K go by it too

  Background<Record> exporting;
  Record exported;  ///< what the last export said
  std::unique_ptr<Filming> filming;

  std::string error;   ///< shown in a dialog until dismissed
  std::string notice;  ///< shown for a moment
  double notice_seconds = 0;
  std::array<float, 120> frame_ms{};  ///< of the last frames that drew the world, the latest last
  std::optional<std::vector<FlightFrame>> recording;

  void notify(std::string text);
  [[nodiscard]] bool has_dialog() const {
    return file_request || shows_search || !rebinding.empty() || !error.empty() || wants_quit;
  }
  /// Whether a file is being made, which quitting would drop.
  [[nodiscard]] bool is_writing() const { return (exporting.is_busy() && !exporting.is_cancelled()) || filming; }
  /// Whether the open world has anything for it.
  [[nodiscard]] bool offers(PanelId panel) const;
  void show(PanelId panel);
  void set_view(const std::string& name);
  /// On into the next day or the one before.
  void shift_clock(double hours);
  /// From 1 down to 0.
  [[nodiscard]] float hint_opacity() const;
  /// Has the autopilot fly there; along that.
  void ride_to(const Pose& pose);
  void ride_along(Course course);

  /// The user's own choice, or else `auto` on a GPU and in a browser.
  [[nodiscard]] std::optional<Quality> usual_quality() const;
  void open(std::vector<std::filesystem::path> paths);
  /// With what is remembered of these files, where `arguments` leave that open.
  void open_as_remembered(Arguments arguments);
  void cancel_loading();
  /// With neither, the comparison ends.
  void compare_with(const std::vector<std::filesystem::path>& old_version, bool with_last_save = false);
  void take_game_data_from(const std::filesystem::path& folder);
  /// Flies there, in another part of the world if need be.
  void go_to(const Tear& tear);
  void go_to(const Bookmark& bookmark);
  [[nodiscard]] bool is_here(const Bookmark& bookmark) const;

  /// With any change that is still on its way.
  [[nodiscard]] OrderEdits order_edits() const;
  void change_order(const std::function<void(OrderEdits&)>& change);
};

}  // namespace overland::app
