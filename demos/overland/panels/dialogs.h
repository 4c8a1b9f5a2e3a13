#pragma once

#include <memory>

#include "demos/overland/viewer/state.h"

namespace overland::app {

/// A popup that has the keys. It is made when it opens, and dropped when it closes.
class Dialog {
 public:
  virtual ~Dialog() = default;

  /// Returns whether it stays open.
  virtual bool draw(State& state) = 0;
  /// Another world has taken the place of the one that it knew.
  virtual void forget_world() {}
};

/// For `State::file_request` and `State::shows_search`, which they take back when they close.
std::unique_ptr<Dialog> make_file_browser(const FileRequest& request);
std::unique_ptr<Dialog> make_search_box();
/// For `State::shows_start`. It leaves the keys to the world.
std::unique_ptr<Dialog> make_start_page();

}  // namespace overland::app
