#include <fmt/core.h>

#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "formats/text.h"

namespace overland::app {
namespace {

void draw_kind(const Findings::Kind& kind, Document& document) {
  if (kind.count == 0) return ui::faint(fmt::format("{}: none", kind.name));
  if (!ImGui::CollapsingHeader(fmt::format("{}: {}", kind.name, grouped(kind.count)).c_str(),
                               ImGuiTreeNodeFlags_DefaultOpen))
    return;
  ImGui::PushID(kind.name.c_str());
  ImGuiListClipper clipper;
  for (clipper.Begin(static_cast<int>(kind.worst.size())); clipper.Step();) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      const Finding& finding = kind.worst[row];
      if (ui::row(row, finding.message, {}, &finding == document.shown_finding)) document.show(finding);
    }
  }
  ImGui::PopID();
}

}  // namespace

void draw_findings(State& /*state*/, Document& document) {
  if (!document.findings) {
    document.start_check();
    ImGui::ProgressBar(static_cast<float>(document.check_in_making.progress()));
    return;
  }
  // Kinds that were found come first.
  for (const bool was_found : {true, false}) {
    for (const Findings::Kind& kind : document.findings->kinds()) {
      if ((kind.count > 0) == was_found) draw_kind(kind, document);
    }
  }
}

}  // namespace overland::app
