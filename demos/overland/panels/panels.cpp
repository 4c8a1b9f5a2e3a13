#include "demos/overland/panels/panels.h"

#include "demos/overland/panels/widgets.h"

namespace overland::app {
namespace {

void draw_side_panel(State& state, Document& document) {
  struct Side {
    const char* title;
    glm::vec2 size;
    void (*draw)(State&, Document&);
  };
  // By `SidePanel`, after `kNone`.
  constexpr std::array<Side, 8> kSides{{{"Places", {23, 0}, draw_places},
                                        {"Findings", {30, 21}, draw_findings},
                                        {"Streaming", {28, 0}, draw_streaming},
                                        {"Settings", {21, 0}, draw_settings},
                                        {"Bookmarks", {21, 0}, draw_bookmarks},
                                        {"Measure", {24, 0}, draw_measure},
                                        {"Load order", {27, 24}, draw_load_order},
                                        {"Import", {22, 0}, draw_import}}};
  const Side& side = kSides.at(static_cast<size_t>(state.side) - 1);
  bool is_open = true;
  const ui::Panel panel(side.title, &is_open, {0, 0}, side.size);
  if (panel) side.draw(state, document);
  if (!is_open) state.side = SidePanel::kNone;
}

}  // namespace

void draw_panels(State& state) {
  if (state.document) draw_marks(state, *state.document);
  if (state.shows_panels) {
    draw_menu_bar(state);
    draw_status_bar(state);
  }
  if (state.document && state.shows_panels) {
    Document& document = *state.document;
    if (state.preferences.map) draw_map(state, document);
    if (state.preferences.inspector) draw_inspector(state, document);
    if (state.side != SidePanel::kNone) draw_side_panel(state, document);
    if (document.view() > 0) draw_legend(document);
  }
  if (state.shows_help) draw_help(state);
  if (state.browser.is_open) draw_browser(state);
}

}  // namespace overland::app
