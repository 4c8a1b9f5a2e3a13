#include "demos/overland/viewer/settings/workspace.h"

#include <algorithm>
#include <cmath>

namespace overland::app {
namespace {

constexpr double kLeastLinesForTwoBars = 68;
constexpr double kLeastLinesForHalves = 28;
constexpr double kWidestBar = 0.45;   ///< of the room
constexpr double kWidestBars = 0.66;  ///< together
constexpr double kMostLinesOfAPhone = 34;
constexpr double kTerrainOnAPhone = 0.56;  ///< of the height

Arrangement arrange_below(const Workspace& workspace, const Rect& room) {
  if (workspace.open.empty()) return {{}, room};
  const double edge = std::round(room.min.y + kTerrainOnAPhone * room.size().y);
  TabGroup group{kLowerLeft, {{room.min.x, edge}, room.max}, workspace.open, workspace.open.back()};
  std::sort(group.tabs.begin(), group.tabs.end());
  return {{group}, {room.min, {room.max.x, edge}}};
}

}  // namespace

bool Workspace::is_open(PanelId panel) const { return std::find(open.begin(), open.end(), panel) != open.end(); }

Dock Workspace::dock_of(PanelId panel) const {
  return moved.contains(panel) ? moved.at(panel) : kPanelKinds.at(static_cast<size_t>(panel)).home;
}

void Workspace::show(PanelId panel) {
  close(panel);
  open.push_back(panel);
}

bool Arrangement::is_in_front(PanelId panel) const {
  return std::any_of(groups.begin(), groups.end(), [&](const TabGroup& group) { return group.front == panel; });
}

Arrangement arrange(const Workspace& workspace, const Rect& room, double line) {
  if (room.size().x < kMostLinesOfAPhone * line && room.size().y > 1.3 * room.size().x)
    return arrange_below(workspace, room);
  std::array<TabGroup, 4> docks;
  for (const PanelId panel : workspace.open) {
    int dock = workspace.dock_of(panel);
    if (room.size().x < kLeastLinesForTwoBars * line) dock |= kUpperRight;
    if (room.size().y < kLeastLinesForHalves * line) dock &= ~kLowerLeft;
    docks.at(dock).tabs.push_back(docks.at(dock).front = panel);
  }
  glm::dvec2 widths = glm::min(workspace.widths * line, kWidestBar * room.size().x);
  for (const size_t upper : {kUpperLeft, kUpperRight}) {
    if (docks.at(upper).tabs.empty() && docks.at(upper + 1).tabs.empty()) widths[static_cast<int>(upper / 2)] = 0;
  }
  widths = glm::round(widths * std::min(kWidestBars * room.size().x / std::max(widths.x + widths.y, 1.0), 1.0));

  Arrangement result{{}, {{room.min.x + widths.x, room.min.y}, {room.max.x - widths.y, room.max.y}}};
  for (int dock = 0; dock < 4; ++dock) {
    TabGroup group = docks.at(dock);
    if (group.tabs.empty()) continue;
    std::sort(group.tabs.begin(), group.tabs.end());
    group.dock = static_cast<Dock>(dock);
    group.shares_bar = !docks.at(dock ^ 1).tabs.empty();
    group.area = room;
    if (dock < kUpperRight) group.area.max.x = result.terrain.min.x;
    if (dock >= kUpperRight) group.area.min.x = result.terrain.max.x;
    if (group.shares_bar)
      (dock % 2 == 0 ? group.area.max : group.area.min).y =
          std::round(room.min.y + room.size().y * workspace.splits[dock / 2]);
    result.groups.push_back(std::move(group));
  }
  return result;
}

}  // namespace overland::app
