#include <fmt/core.h>

#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/theme.h"
#include "formats/text.h"

namespace overland::app {
namespace {

bool is_elsewhere(const Finding& finding, const Document& document) {
  return !finding.part.empty() && finding.part != document.world().part;
}

void draw_tear(int row, const Tear& tear, State& state, Document& document) {
  const Finding& finding = tear.worst();
  const std::string marks = (is_elsewhere(finding, document) ? finding.part + ": " : "") +
                            (finding.is_minor() ? "[" + tear.excuse() + "] " : "");
  if (!ui::row(row, marks + finding.message, tear.extent(), &tear == document.shown_tear)) return;
  if (!is_elsewhere(finding, document)) return document.show(tear);
  document.shown_tear = &tear;
  state.loader.open_part(document.arguments, finding.part);
}

void draw_kind(const Findings::Kind& kind, const std::vector<Tear>& tears, State& state, Document& document) {
  if (kind.count == 0) return ui::faint(fmt::format("{}: none", kind.name));
  if (!ImGui::CollapsingHeader(fmt::format("{}: {}", kind.name, grouped(kind.count)).c_str(),
                               ImGuiTreeNodeFlags_DefaultOpen))
    return;
  ImGui::PushID(kind.name.c_str());
  ImGuiListClipper clipper;
  for (clipper.Begin(static_cast<int>(tears.size())); clipper.Step();) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) draw_tear(row, tears[row], state, document);
  }
  ImGui::PopID();
}

void draw_shown(const Tear& tear, State& state) {
  ImGui::Separator();
  ui::wrapped(tear.worst().message);
  if (const Cure* cure = tear.best_cure()) {
    if (ImGui::SmallButton("Try")) state.change_order([&](OrderEdits& edits) { edits.moves.push_back(cure->move); });
    ui::tooltip("Only in this view; your files stay as they are");
    ImGui::SameLine();
  }
  ui::wrapped(tear.advice(), kAccent);
}

}  // namespace

void draw_findings(State& state, Document& document) {
  constexpr float kDetailLines = 5.5F;
  if (!document.report) {
    document.start_check();
    ImGui::ProgressBar(static_cast<float>(document.check_in_making.progress()));
    return;
  }
  const auto& [findings, tears] = *document.report;
  if (!findings.coverage().is_complete()) ui::wrapped(describe_gap(findings.coverage()), kAlarm);
  const Tear* shown = document.shown_tear;
  if (ImGui::BeginChild("list", {0, shown != nullptr ? -ui::em(kDetailLines) : 0}, false,
                        ImGuiWindowFlags_HorizontalScrollbar)) {
    // Kinds that were found come first.
    for (const bool was_found : {true, false}) {
      for (size_t kind = 0; kind < tears.size(); ++kind) {
        if (tears[kind].empty() != was_found) draw_kind(findings.kinds()[kind], tears[kind], state, document);
      }
    }
  }
  ImGui::EndChild();
  if (shown != nullptr) draw_shown(*shown, state);
}

}  // namespace overland::app
