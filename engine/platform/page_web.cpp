#include <system_error>
#include <utility>

#include "engine/platform/files.h"
#include "engine/platform/page.h"
#include "engine/platform/page_calls.h"

namespace overland::platform::page {
namespace {

std::function<bool()> frame_step;

}  // namespace

extern "C" bool page_step() {
  if (!page_has_lost_context()) return frame_step();
  ask("loseContext");
  return false;
}

void run_frames(std::function<bool()> step) {
  frame_step = std::move(step);
  page_run_frames();
}

std::string show_address(const std::vector<std::string>& paths, const std::vector<std::string>& words) {
  std::vector<std::string> all = paths;
  all.insert(all.end(), words.begin(), words.end());
  return ask("showAddress", all).at(0);
}

void show_whether_busy(bool is_busy) {
  static bool was_busy = true;
  if (std::exchange(was_busy, is_busy) != is_busy) ask("setBusy", {is_busy ? "true" : "false"});
}

void load_file(const std::filesystem::path& path) {
  const std::vector<std::string> fault = ask("loadFile", {full_path(path).string()});
  if (!fault.empty())
    throw std::system_error(make_error_code(fault[0] == "memory" ? std::errc::not_enough_memory : std::errc::io_error));
}

void expect_text(bool expects) {
  static bool expected = false;
  if (std::exchange(expected, expects) != expects) ask(expects ? "startText" : "endText");
}

void place_sticks(std::optional<int> points_below) {
  static std::optional<int> placed;
  if (std::exchange(placed, points_below) == points_below) return;
  points_below ? ask("placeSticks", {std::to_string(*points_below)}) : ask("placeSticks");
}

float draw_glyph(char32_t code, float size, float ascent, int side, std::span<uint8_t> coverage) {
  return page_draw_glyph(static_cast<int>(code), size, ascent, side, coverage.data());
}

}  // namespace overland::platform::page
