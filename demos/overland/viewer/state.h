#pragma once

#include <array>

#include "demos/overland/viewer/loader.h"

namespace overland::app {

/// Which panels are open.
struct Panels {
  bool inspector = true;
  bool map = true;
  bool places = false;
  bool findings = false;
  bool help = false;
};

/// What the panels show and change.
struct State {
  std::unique_ptr<Document> document;  ///< null until a world is open
  Loader loader;
  Panels panels;
  bool wants_quit = false;

  std::string error;   ///< shown in a dialog until dismissed
  std::string notice;  ///< shown for a moment
  double notice_seconds = 0;
  double frame_ms = 0;  ///< of the last frames that drew the world, smoothed

  std::array<char, 64> place_query{};
  bool focus_place_query = false;

  void notify(std::string text) {
    notice = std::move(text);
    notice_seconds = 3;
  }
};

}  // namespace overland::app
