#include <algorithm>
#include <array>

#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/bindings.h"
#include "demos/overland/viewer/window/theme.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

using HelpLines = std::vector<std::pair<std::string, std::string>>;

/// What a newcomer needs. Each is an action's label.
constexpr std::array<std::string_view, 11> kFirstActions{"Mouse look",       "Cruise", "Travel map", "Search…",
                                                         "Tour the scenery", "Walk",   "Fly",        "Next weather",
                                                         "Earlier",          "Later",  "Full screen"};

HelpLines first_lines(const Steering& steering) {
  const auto key = [&](std::string_view label) { return shortcut_of(label, steering); };
  HelpLines lines{{joined({key("Move ahead"), key("Move left"), key("Move back"), key("Move right")}, " "), "Move"},
                  {key("Move up") + "  " + key("Move down"), "Up, down"},
                  {"Shift", "Faster; on foot, run"},
                  {"Drag, arrows", "Look around"},
                  {"Wheel", "Nearer; while moving, speed"},
                  {"Click", "Inspect the ground"},
                  {"Double click", "Fly there"},
                  {"Escape", "Stop, or close"}};
  for (const std::string_view label : kFirstActions) lines.emplace_back(key(label), label);
  return lines;
}

HelpLines other_lines(std::string_view menu, const Steering& steering) {
  HelpLines lines;
  for (const Action& action : actions()) {
    const std::string key = key_text(key_of(action, steering));
    if (action.menu == menu && !key.empty() &&
        std::count(kFirstActions.begin(), kFirstActions.end(), action.label) == 0)
      lines.emplace_back(key, action.label);
  }
  if (menu == "Go") lines.emplace_back("Middle drag", "Slide the ground");
  if (menu == "View") lines.emplace_back("1 to 9", "Debug views");
  return lines;
}

void draw_help_lines(const char* name, HelpLines lines, size_t columns) {
  if (!ImGui::BeginTable(name, static_cast<int>(2 * columns), ImGuiTableFlags_SizingFixedFit)) return;
  const size_t rows = (lines.size() + columns - 1) / columns;
  lines.resize(columns * rows);
  for (size_t row = 0; row < rows; ++row) {
    for (size_t line = row; line < lines.size(); line += rows) {
      ImGui::TableNextColumn();
      ui::text(lines[line].first, kAccent);
      ImGui::TableNextColumn();
      ui::text(lines[line].second);
    }
  }
  ImGui::EndTable();
}

}  // namespace

void draw_help(State& state) {
  const Rect room = ui::screen();
  const size_t columns = room.size().x > ui::em(48) ? 2 : 1;
  const ui::Panel panel("Help", &state.shows_help, room, {0.5F, 0.4F}, 19 * static_cast<float>(columns));
  if (!panel) return;
  const Steering& steering = state.preferences.steering;
  draw_help_lines("first", first_lines(steering), columns);
  ImGui::Spacing();
  for (const auto& [menu, title] : {std::pair("Go", "More ways to go"),
                                    {"View", "Views and debugging"},
                                    {"Panels", "Panels"},
                                    {"File", "Files and pictures"}}) {
    if (ImGui::CollapsingHeader(title)) draw_help_lines(menu, other_lines(menu, steering), columns);
  }
  if (ImGui::CollapsingHeader("Gamepad"))
    draw_help_lines("gamepad",
                    {{"Sticks", "Move, look"},
                     {"Triggers", "Down, up"},
                     {"Bumpers", "Slower, faster"},
                     {"A, B", "Cruise; stop"},
                     {"X, Y", "Weather; tour the scenery"},
                     {"Pad up, down", "Fly, walk"},
                     {"Pad left, right", "Earlier, later"},
                     {"Back", "Travel map"}},
                    columns);
}

}  // namespace overland::app
