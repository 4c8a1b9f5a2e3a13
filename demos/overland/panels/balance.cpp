#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/state.h"
#include "engine/tools/camera/viewpoints.h"
#include "engine/tools/inspect/table_text.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

void show_row(Document& document, const ReportRow& row) {
  document.way = row.way;
  document.route_for.reset();
  if (!row.at) return;
  Rect area{*row.at, *row.at};
  for (const glm::dvec2 point : row.way) area = {glm::min(area.min, point), glm::max(area.max, point)};
  const World& world = document.world();
  const double margin = 6 * world.stored_stride * world.layout.spacing;
  document.fly_to(overview_of(*document.source, {area.min - margin, area.max + margin}, document.navigator.camera()));
}

/// Its coordinates are left out, since a click goes there.
void draw_report_table(Document& document, const ReportTable& table) {
  if (table.rows.empty()) return ui::faint("None");
  const auto is_shown = [](const Field& field) {
    return field.name != "x" && field.name != "y" && field.name != "at" && field.name != "mirrored";
  };
  const Record& first = table.rows[0].cells;
  if (!ImGui::BeginTable(table.title.c_str(), static_cast<int>(std::count_if(first.begin(), first.end(), is_shown)),
                         ImGuiTableFlags_RowBg | ImGuiTableFlags_SizingStretchProp))
    return;
  for (size_t column = 0; column < first.size(); ++column) {
    size_t longest = first[column].name.size();
    for (const ReportRow& row : table.rows) longest = std::max(longest, cell_text(row.cells[column].value).size());
    if (is_shown(first[column]))
      ImGui::TableSetupColumn(first[column].name.c_str(), 0,
                              static_cast<float>(std::clamp<size_t>(longest + 2, 6, 15)));
  }
  ImGui::TableHeadersRow();
  for (const ReportRow& row : table.rows) {
    ImGui::TableNextRow();
    for (const Field& field : row.cells) {
      if (!is_shown(field)) continue;
      ImGui::TableNextColumn();
      const ImVec2 corner = ImGui::GetCursorPos();
      if (&field == row.cells.data()) {
        ImGui::PushID(&row);
        if (ImGui::Selectable("##row", !row.way.empty() && row.way == document.way,
                              ImGuiSelectableFlags_SpanAllColumns))
          show_row(document, row);
        ImGui::PopID();
        ImGui::SetCursorPos(corner);
      }
      ui::wrapped(cell_text(field.value));
    }
  }
  ImGui::EndTable();
}

class ReportPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    const Reviewer* reviewer = document.source->reviewer();
    const std::optional<std::vector<ReportTable>>& tables = document.balance;
    if (!tables) {
      Background<std::vector<ReportTable>>& making = document.balance_in_making;
      if (making.is_busy() && ui::progress(making.progress())) making.cancel();
      if (reviewer != nullptr && !making.is_busy() && document.trouble.empty() &&
          (!making.is_cancelled() || ImGui::Button("Work it out")))
        making.start([reviewer] { return reviewer->tables(); });
      return;
    }
    if (ImGui::Button("Copy as Markdown")) {
      std::string text;
      for (const ReportTable& table : *tables) text += joined(table_lines(table, true), "\n") + "\n\n";
      ImGui::SetClipboardText(text.c_str());
      state.notify("Copied the report");
    }
    for (const ReportTable& table : *tables) {
      if (ImGui::CollapsingHeader((table.title + " (" + grouped(table.rows.size()) + ")###" + table.title).c_str(),
                                  ImGuiTreeNodeFlags_DefaultOpen))
        draw_report_table(document, table);
    }
  }
};

}  // namespace

std::unique_ptr<SidePanel> make_report_panel() { return std::make_unique<ReportPanel>(); }

}  // namespace overland::app
