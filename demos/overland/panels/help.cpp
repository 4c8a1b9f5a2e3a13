#include "demos/overland/panels/chrome.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/actions.h"
#include "demos/overland/viewer/window/keyboard.h"
#include "demos/overland/viewer/window/theme.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 8> kMoves{{
    {"Shift", "Five times as fast"},
    {"Drag, arrows", "Look around"},
    {"Middle drag", "Slide the ground"},
    {"Wheel", "Nearer, farther"},
    {"Click", "Pin a cell"},
    {"Double click", "Fly there"},
    {"Escape", "Close a menu; stop a tour"},
    {"1 to 9", "Debug views"},
}};

void draw_line(const char* keys, const char* meaning) {
  ImGui::TableNextColumn();
  ui::text(keys, kAccent);
  ImGui::TableNextColumn();
  ui::text(meaning);
}

}  // namespace

void draw_help(State& state) {
  const Rect room = ui::screen();
  const size_t columns = room.size().x > ui::em(72) ? 3 : room.size().x > ui::em(48) ? 2 : 1;
  const ui::Panel panel("Help", &state.shows_help, room, {0.5F, 0.4F}, 0, ImGuiWindowFlags_AlwaysAutoResize);
  if (!panel || !ImGui::BeginTable("keys", static_cast<int>(2 * columns), ImGuiTableFlags_SizingFixedFit)) return;
  const auto& [sideways, ahead, up] = kMoveKeys;
  const std::string level_keys =
      joined({key_label(ahead.more), key_label(sideways.less), key_label(ahead.less), key_label(sideways.more)}, " ");
  const std::string upright_keys = key_label(up.more) + "  " + key_label(up.less);
  std::vector<std::pair<const char*, const char*>> lines{{level_keys.c_str(), "Move"},
                                                         {upright_keys.c_str(), "Up, down"}};
  lines.insert(lines.end(), kMoves.begin(), kMoves.end());
  for (const Action& action : actions()) {
    if (*action.shortcut != '\0') lines.emplace_back(action.shortcut, action.label);
  }
  const size_t rows = (lines.size() + columns - 1) / columns;
  lines.resize(columns * rows, {"", ""});
  for (size_t row = 0; row < rows; ++row) {
    for (size_t line = row; line < lines.size(); line += rows) draw_line(lines[line].first, lines[line].second);
  }
  ImGui::EndTable();
}

}  // namespace overland::app
