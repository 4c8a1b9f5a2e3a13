#pragma once

#include "demos/overland/viewer/state.h"

struct ImDrawList;

/// What lies around and over the side bars and the picture, and keeps no state of its own.
namespace overland::app {

void draw_messages(State& state);

void draw_menu_bar(State& state);
void draw_status_bar(State& state);
void draw_help(State& state);
/// The compass, the whereabouts, the hour and the hints, for a window without panels.
void draw_compass(const State& state, const Document& document);
void draw_travel_map(State& state, Document& document);

/// Rows that open a game or a mod profile that was found; and recent files. Each returns how many it drew.
int draw_installs(State& state, bool are_profiles);
int draw_recent(State& state, size_t most, bool omits_installs = false);

/// `from_above` has its size in points, and `corner` is where its picture starts. `lines` is the size of the marks'
/// text.
void draw_place_marks(ImDrawList& canvas, const World& world, const Camera& from_above, glm::vec2 corner, float lines);
/// Place names, the inspected cell's outline and the measuring line.
void draw_marks(State& state, Document& document);

}  // namespace overland::app
