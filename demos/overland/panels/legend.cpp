#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "formats/text/text.h"

namespace overland::app {

void draw_legend(State& /*state*/, Document& document) {
  const Overlay& view = document.views[document.view()];
  ui::wrapped(view.title);
  for (const LegendEntry& entry : view.legend) {
    // Short entries share a line.
    if (&entry != view.legend.data()) ui::same_line_for(entry.meaning.c_str());
    ui::key(IM_COL32(entry.colour.r, entry.colour.g, entry.colour.b, 255), entry.meaning);
  }
}

}  // namespace overland::app
