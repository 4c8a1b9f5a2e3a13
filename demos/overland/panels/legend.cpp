#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "formats/text.h"

namespace overland::app {

void draw_legend(const Document& document) {
  const Overlay& view = document.views[document.view()];
  const ui::Panel panel((view.name + "###legend").c_str(), nullptr, {0.62F, 1}, {20, 0});
  if (!panel) return;
  ui::wrapped(view.title);
  constexpr size_t kMostEntries = 24;
  for (const LegendEntry& entry : std::span(view.legend).first(std::min(view.legend.size(), kMostEntries))) {
    // Short entries share a line.
    const bool fits = ImGui::GetItemRectMax().x + ImGui::CalcTextSize(entry.meaning.c_str()).x + ui::em(3) <
                      ImGui::GetWindowPos().x + ImGui::GetWindowWidth();
    if (&entry != view.legend.data() && fits) ImGui::SameLine();
    ui::key(IM_COL32(entry.colour.r, entry.colour.g, entry.colour.b, 255), entry.meaning);
  }
  if (view.legend.size() > kMostEntries) ui::faint("and " + grouped(view.legend.size() - kMostEntries) + " more");
}

}  // namespace overland::app
