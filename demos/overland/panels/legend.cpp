#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

class LegendPanel final : public SidePanel {
 public:
  void draw(State& /*state*/, Document& document) override {
    const Overlay& view = document.views[document.view()];
    ui::wrapped(view.title);
    for (const LegendEntry& entry : view.legend) {
      // Short entries share a line.
      if (&entry != view.legend.data()) ui::same_line_for(entry.meaning.c_str());
      ui::key(IM_COL32(entry.colour.r, entry.colour.g, entry.colour.b, 255), entry.meaning);
    }
  }
};

}  // namespace

std::unique_ptr<SidePanel> make_legend_panel() { return std::make_unique<LegendPanel>(); }

}  // namespace overland::app
