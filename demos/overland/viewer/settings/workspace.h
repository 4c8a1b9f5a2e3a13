#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "engine/terrain/geometry.h"

namespace overland::app {

enum class PanelId {
  kFindings,
  kLoadOrder,
  kImport,
  kWorld,
  kSettings,
  kExport,
  kStreaming,
  kRendering,
  kInspector,
  kMeasure,
  kBookmarks,
  kMap,
  kLegend,
  kControls,
  kReport,
  kGallery
};

/// Bit 0 is set for the lower half of a side bar, and bit 1 for the right one.
enum Dock : uint8_t { kUpperLeft, kLowerLeft, kUpperRight, kLowerRight };
constexpr std::array<const char*, 4> kDockNames{"upper left", "lower left", "upper right", "lower right"};

struct PanelKind {
  const char* title;  ///< it also names the panel in the settings file
  Dock home;
};

/// By `PanelId`.
constexpr std::array<PanelKind, 16> kPanelKinds{{{"Findings", kUpperLeft},
                                                 {"Load order", kLowerLeft},
                                                 {"Import", kUpperLeft},
                                                 {"World", kUpperLeft},
                                                 {"Settings", kUpperLeft},
                                                 {"Export", kUpperLeft},
                                                 {"Streaming", kUpperLeft},
                                                 {"Rendering", kUpperLeft},
                                                 {"Inspector", kUpperRight},
                                                 {"Measure", kLowerLeft},
                                                 {"Bookmarks", kLowerLeft},
                                                 {"Map", kLowerRight},
                                                 {"Legend", kLowerRight},
                                                 {"Controls", kUpperLeft},
                                                 {"Report", kUpperLeft},
                                                 {"Gallery", kUpperRight}}};

constexpr const char* title_of(PanelId panel) { return kPanelKinds.at(static_cast<size_t>(panel)).title; }

/// Which panels are open, and where.
struct Workspace {
  static constexpr glm::dvec2 kWidthRange{14, 60};
  static constexpr glm::dvec2 kSplitRange{0.2, 0.8};

  std::vector<PanelId> open{PanelId::kInspector, PanelId::kMap};  ///< later ones are in front
  std::map<PanelId, Dock> moved{};
  glm::dvec2 widths{25, 22};     ///< of the left and right bar, in lines of text
  glm::dvec2 splits{0.6, 0.62};  ///< the share of each that its upper half has

  [[nodiscard]] bool is_open(PanelId panel) const;
  [[nodiscard]] Dock dock_of(PanelId panel) const;
  /// Opens it, or brings it to the front.
  void show(PanelId panel);
  void close(PanelId panel) { std::erase(open, panel); }

  bool operator==(const Workspace&) const = default;
};

/// Panels that share a part of the window, behind tabs.
struct TabGroup {
  Dock dock = kUpperLeft;
  Rect area;
  std::vector<PanelId> tabs;
  PanelId front{};
  bool shares_bar = false;
};

/// How a workspace lies in a window, in points from its top left.
struct Arrangement {
  std::vector<TabGroup> groups;
  Rect terrain;

  [[nodiscard]] bool is_in_front(PanelId panel) const;
};

/// Panels never cover the terrain. A narrow `room` gets one side bar, and a low one does not split them. On an upright
/// phone they lie below it. `line` is the height of text.
Arrangement arrange(const Workspace& workspace, const Rect& room, double line);

}  // namespace overland::app
