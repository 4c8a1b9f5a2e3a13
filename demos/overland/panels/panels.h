#pragma once

#include "demos/overland/panels/dialogs.h"
#include "demos/overland/panels/side_panel.h"

namespace overland::app {

/// Owns the side panels and the dialogs. They show what a source describes, and know no file format.
class Panels {
 public:
  Panels();

  /// All that is open, apart from messages.
  void draw(State& state);
  void forget_world();
  [[nodiscard]] bool wants_frames(const Arrangement& arrangement) const;

 private:
  [[nodiscard]] SidePanel& panel(PanelId id) const { return *side_panels_.at(static_cast<size_t>(id)); }

  std::array<std::unique_ptr<SidePanel>, kPanelKinds.size()> side_panels_;  ///< by `PanelId`
  std::unique_ptr<Dialog> start_page_;
  std::unique_ptr<Dialog> search_box_;
  std::unique_ptr<Dialog> file_browser_;
};

}  // namespace overland::app
