#pragma once

#include <functional>

#include <imgui.h>

/// What differs between Dear ImGui 1.86 and later releases, apart from the input callbacks in window.cpp.
namespace overland::app::ui {

bool was_pressed(ImGuiKey key);

/// Since 1.87, input that comes faster than frames waits in a queue for later ones.
bool has_queued_input();

/// Runs `step`. If that throws, what it had begun in ImGui is ended before the exception goes on.
void with_recovery(const std::function<void()>& step);

/// Replaces the font. `pixels` is its height on the screen, of which the window system applies `pixels_per_unit`.
void use_font(const std::function<void(ImFontAtlas&, float size)>& add, float pixels, float pixels_per_unit);

/// `size` is the one that the font was added with.
const ImFontGlyph& glyph_of(ImFont& font, float size, ImWchar code);

}  // namespace overland::app::ui
