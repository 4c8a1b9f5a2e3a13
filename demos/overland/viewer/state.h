#pragma once

#include <array>

#include "demos/overland/viewer/loader.h"
#include "demos/overland/viewer/preferences.h"
#include "engine/sources/installs.h"
#include "engine/sources/order_edits.h"
#include "engine/tools/flight.h"

namespace overland::app {

/// The panels that take turns at the top left.
enum class SidePanel : uint8_t {
  kNone,
  kPlaces,
  kFindings,
  kStreaming,
  kSettings,
  kBookmarks,
  kMeasure,
  kLoadOrder,
  kImport
};

/// The dialog for choosing files, where the system has none.
struct Browser {
  bool is_open = false;
  std::filesystem::path folder;
  std::vector<std::pair<std::filesystem::path, bool>> entries;  ///< and whether each is a folder
  std::vector<std::filesystem::path> chosen;                    ///< in the order of the clicks
  std::array<char, 1024> typed{};
  bool focus_typed = false;
};

/// What the panels show and change.
struct State {
  std::unique_ptr<Document> document;  ///< null until a world is open
  Loader loader;
  Preferences preferences;
  std::vector<Install> installs;
  bool wants_quit = false;
  /// For the system's dialogs, which deliver the window's input while they wait.
  std::function<void(State&)> between_frames;

  SidePanel side = SidePanel::kNone;
  bool shows_help = false;
  bool shows_panels = true;
  bool animates_water = false;
  Browser browser;
  std::array<char, 64> place_query{};
  bool focus_place_query = false;
  std::array<char, 64> bookmark_name{};
  std::array<char, 64> plugin_query{};
  bool lists_all_plugins = false;
  bool keeps_import = false;  ///< the options of the world that is being opened, if they turn out to work
  float tree_zoom = 2;        ///< of the streaming panel's map, as a power of two

  std::string error;   ///< shown in a dialog until dismissed
  std::string notice;  ///< shown for a moment
  double notice_seconds = 0;
  std::array<float, 120> frame_ms{};  ///< of the last frames that drew the world, the latest last
  std::optional<std::vector<FlightFrame>> recording;

  void notify(std::string text) {
    notice = std::move(text);
    notice_seconds = 3;
  }

  /// With the picture settings of the world that is open now.
  void open(std::vector<std::filesystem::path> paths) {
    Arguments arguments;
    arguments.paths = std::move(paths);
    arguments.scene.quality = preferences.quality;
    if (document) arguments.open.game_data = document->arguments.open.game_data;
    if (document) arguments.scene.hour = document->scene.settings().hour;
    arguments.open.opens_what_is_edited = true;
    apply_preferred_options(preferences, arguments.open);
    open_as_remembered(arguments);
  }

  void open_as_remembered(Arguments arguments) {
    keeps_import = false;
    if (apply_import(preferences, arguments.paths, arguments.open))
      notify("Opened as you last set it in the Import panel (F4)");
    loader.open(arguments);
  }

  /// With any change that is still on its way.
  [[nodiscard]] OrderEdits order_edits() const {
    return OrderEdits::in(loader.is_busy() && loader.is_reopening() ? loader.options() : document->arguments.open);
  }
  void change_order(const std::function<void(OrderEdits&)>& change) {
    OrderEdits edits = order_edits();
    edits.shown.clear();
    change(edits);
    Arguments arguments = document->arguments;
    edits.store_in(arguments.open);
    loader.rearrange(arguments);
  }
};

}  // namespace overland::app
