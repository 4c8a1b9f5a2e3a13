#include "demos/overland/panels/panels.h"

namespace overland::app {

void draw_panels(State& state) {
  draw_menu_bar(state);
  draw_status_bar(state);
  if (state.document) {
    Document& document = *state.document;
    if (state.panels.map) draw_map(state, document);
    if (state.panels.inspector) draw_inspector(state, document);
    if (state.panels.findings) draw_findings(state, document);
    if (state.panels.places) draw_places(state, document);
  }
  if (state.panels.help) draw_help(state);
  draw_messages(state);
}

}  // namespace overland::app
