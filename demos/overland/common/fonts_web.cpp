#include <algorithm>
#include <cmath>

#include "demos/overland/common/fonts.h"
#include "engine/platform/page.h"

namespace overland::app {

void add_browser_glyphs(ImFontAtlas& atlas, ImFont& font, const std::set<ImWchar>& codes) {
  // Dear ImGui's size is a line's height. These are DejaVu's shares of that.
  constexpr float kEm = 0.86F;
  constexpr float kAscent = 0.8F;
  const float size = atlas.ConfigData.back().SizePixels;
  const int side = static_cast<int>(std::ceil(size));
  std::vector<std::pair<int, Bytes>> glyphs;
  for (const ImWchar code : codes) {
    Bytes coverage(static_cast<size_t>(side) * side);
    const float advance = platform::page::draw_glyph(code, kEm * size, std::round(kAscent * size), side, coverage);
    glyphs.emplace_back(atlas.AddCustomRectFontGlyph(&font, code, side, side, advance), std::move(coverage));
  }
  uint8_t* texels = nullptr;
  int width = 0;
  atlas.GetTexDataAsAlpha8(&texels, &width, nullptr);
  for (const auto& [index, coverage] : glyphs) {
    const ImFontAtlasCustomRect& place = *atlas.GetCustomRectByIndex(index);
    for (int y = 0; y < side; ++y) std::copy_n(&coverage[y * side], side, &texels[(place.Y + y) * width + place.X]);
  }
}

}  // namespace overland::app
