#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <imgui.h>

#include "formats/byte_reader.h"

namespace overland::app {

/// The built-in font, and from the system's fonts those characters that it lacks and that have come up.
class Fonts {
 public:
  /// Notes the characters of UTF-8 `text`.
  void need(std::string_view text);
  void need(unsigned int code);
  /// Whether any has come up since `add_to`, so that the font should be made again.
  [[nodiscard]] bool has_new_needs() const { return has_new_needs_; }
  /// It must outlive the atlas' use of the font.
  ImFont* add_to(ImFontAtlas& atlas, float size, int oversample);

 private:
  std::set<ImWchar> needed_;
  bool has_new_needs_ = false;
  std::vector<ImWchar> ranges_;
  std::vector<Bytes> system_fonts_;  ///< read when the first is needed
};

/// A page cannot read the system's fonts, but can have the browser draw with them. It builds the atlas.
void add_browser_glyphs(ImFontAtlas& atlas, ImFont& font, const std::set<ImWchar>& codes);

/// Those of the window, which notes whatever the panels show. For the main thread.
Fonts& window_fonts();

}  // namespace overland::app
