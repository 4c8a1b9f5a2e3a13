#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace overland::platform {

/// Whether this is the build for browsers. Its `main` runs on a worker, so it may wait like any other program.
#ifdef __EMSCRIPTEN__
constexpr bool kIsPage = true;
#else
constexpr bool kIsPage = false;
#endif

/// The web page around the program. These exist only where `kIsPage` holds, so call them under `if constexpr`.
namespace page {

/// Returns at once. From then on `step` is called for each frame of the display, until it returns false.
void run_frames(std::function<bool()> step);

/// Has the page's address lead to these files with these words of a command line. Returns that address; nothing if
/// the files are the user's own, to which no address can lead.
std::string show_address(const std::vector<std::string>& paths, const std::vector<std::string>& words);

/// For screen readers, and for whatever waits until the picture is complete.
void show_whether_busy(bool is_busy);

/// The user's files are read into memory when they are first opened. Throws `std::system_error`.
void load_file(const std::filesystem::path& path);

/// Brings up a phone's keyboard, and lets an input method compose text.
void expect_text(bool expects);
/// Whether the pointer was last moved by a finger.
bool is_touched();
/// Puts a stick for the thumb so many points above the page's lower edge, or takes it away.
void place_sticks(std::optional<int> points_below);

/// Draws a character in the browser's fonts, with its baseline at `ascent`, into a square of `side` pixels. `size` is
/// the font's, in pixels. Returns how far it advances.
float draw_glyph(char32_t code, float size, float ascent, int side, std::span<uint8_t> coverage);

}  // namespace page
}  // namespace overland::platform
