#pragma once

#include "demos/overland/viewer/state.h"

struct ImDrawList;

namespace overland::app {

/// Each panel has a file of its own. None knows a game: they show what the source describes.

/// All that are open, apart from messages.
void draw_panels(State& state);
void draw_messages(State& state);

void draw_menu_bar(State& state);
void draw_status_bar(State& state);
void draw_help(State& state);
void draw_start(State& state);
void draw_browser(State& state, Browser& browser);
void draw_search(State& state, Search& search);

/// Rows that open a game or a mod profile that was found; and recent files. Each returns how many it drew.
int draw_installs(State& state, bool are_profiles);
int draw_recent(State& state, size_t most);

/// `from_above` has its size in points, and `corner` is where its picture starts. `lines` is the size of the marks'
/// text.
void draw_place_marks(ImDrawList& canvas, const World& world, const Camera& from_above, glm::vec2 corner, float lines);
/// Place names, the inspected cell's outline and the measuring line.
void draw_marks(State& state, Document& document);

// The contents of the side bars.
void draw_findings(State& state, Document& document);
void draw_load_order(State& state, Document& document);
void draw_import(State& state, Document& document);
void draw_world(State& state, Document& document);
void draw_settings(State& state, Document& document);
void draw_export(State& state, Document& document);
void draw_streaming(State& state, Document& document);
void draw_rendering(State& state, Document& document);
void draw_inspector(State& state, Document& document);
void draw_measure(State& state, Document& document);
void draw_bookmarks(State& state, Document& document);
void draw_map(State& state, Document& document);
void draw_legend(State& state, Document& document);

}  // namespace overland::app
