#pragma once

#include <memory>

#include "demos/overland/viewer/document/document.h"

namespace overland::app {

struct State;

/// The contents of a tab in a side bar. It lives as long as the window, and keeps what was typed or chosen in it.
class SidePanel {
 public:
  virtual ~SidePanel() = default;

  virtual void draw(State& state, Document& document) = 0;
  /// While it is in front: whether the world is to be drawn although nothing has changed.
  [[nodiscard]] virtual bool wants_frames() const { return false; }
};

/// Each has a file of its own.
std::unique_ptr<SidePanel> make_findings_panel();
std::unique_ptr<SidePanel> make_load_order_panel();
std::unique_ptr<SidePanel> make_import_panel();
std::unique_ptr<SidePanel> make_world_panel();
std::unique_ptr<SidePanel> make_settings_panel();
std::unique_ptr<SidePanel> make_export_panel();
std::unique_ptr<SidePanel> make_streaming_panel();
std::unique_ptr<SidePanel> make_rendering_panel();
std::unique_ptr<SidePanel> make_inspector_panel();
std::unique_ptr<SidePanel> make_measure_panel();
std::unique_ptr<SidePanel> make_bookmarks_panel();
std::unique_ptr<SidePanel> make_map_panel();
std::unique_ptr<SidePanel> make_legend_panel();
std::unique_ptr<SidePanel> make_controls_panel();
std::unique_ptr<SidePanel> make_report_panel();
std::unique_ptr<SidePanel> make_gallery_panel();

}  // namespace overland::app
