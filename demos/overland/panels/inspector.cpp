#include <fmt/core.h>

#include "demos/overland/panels/panels.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/theme.h"

namespace overland::app {
namespace {

void draw_fields(const Record& record) {
  for (const Field& field : record) {
    ImGui::TableNextColumn();
    ui::faint(field.name);
    ImGui::TableNextColumn();
    if (const auto* inner = field.value.get_if<Record>()) {
      ImGui::Indent(ui::em(0.8F));
      draw_fields(*inner);
      ImGui::Unindent(ui::em(0.8F));
    } else {
      ui::wrapped(field.value.to_text());
    }
  }
}

}  // namespace

void draw_inspector(State& state, Document& document) {
  const ui::Panel panel("Inspector", &state.panels.inspector, {1, 0}, {19, 0});
  if (!panel) return;
  const std::optional<glm::dvec3> point = document.pinned ? document.pinned : document.hovered;
  if (!point) return ui::faint("Point at the ground; a click pins.");
  ui::text(fmt::format("{:.1f}, {:.1f}, {:.2f}", point->x, point->y, point->z),
           document.pinned ? kAccent : ImGui::GetColorU32(ImGuiCol_Text));
  if (document.pinned) {
    ImGui::SameLine();
    if (ImGui::SmallButton("Unpin")) document.pinned.reset();
  }
  if (!ImGui::BeginTable("fields", 2)) return;
  ImGui::TableSetupColumn("name", ImGuiTableColumnFlags_WidthFixed);
  draw_fields(document.cell);
  ImGui::EndTable();
}

}  // namespace overland::app
