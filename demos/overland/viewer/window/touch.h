#pragma once

/// Fingers. A page turns their gestures into those of a mouse, and this is what is left to do.
namespace overland::app {

/// Whether the pointer was last moved by a finger.
bool is_touched();

/// At the start of a frame: a drag up or down scrolls the panel that it began in, and presses nothing there.
void scroll_by_dragging();

}  // namespace overland::app
