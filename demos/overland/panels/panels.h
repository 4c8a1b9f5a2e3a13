#pragma once

#include "demos/overland/viewer/state.h"

/// Each panel has a file of its own. None knows a game: they show what the source describes.
struct ImDrawList;

namespace overland::app {

/// All that are open, apart from messages.
void draw_panels(State& state);
void draw_messages(State& state);

void draw_menu_bar(State& state);
void draw_status_bar(State& state);
void draw_help(State& state);
void draw_browser(State& state);

/// Place names, the inspected cell's outline and the measuring line.
/// `from_above` has its size in points, and `corner` is where its picture starts. `lines` is the size of the marks'
/// text.
void draw_place_marks(ImDrawList& canvas, const World& world, const Camera& from_above, glm::vec2 corner, float lines);
void draw_marks(State& state, Document& document);
void draw_inspector(State& state, Document& document);
void draw_map(State& state, Document& document);
void draw_legend(const Document& document);

// The contents of the side panel.
void draw_places(State& state, Document& document);
void draw_findings(State& state, Document& document);
void draw_streaming(State& state, Document& document);
void draw_settings(State& state, Document& document);
void draw_bookmarks(State& state, Document& document);
void draw_load_order(State& state, Document& document);
void draw_import(State& state, Document& document);
void draw_measure(State& state, Document& document);

}  // namespace overland::app
