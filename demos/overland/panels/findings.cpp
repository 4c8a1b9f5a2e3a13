#include <algorithm>

#include <fmt/core.h>

#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/actions.h"
#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/tools/inspect/sorter_rules.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

using Rows = std::vector<const Report::Row*>;

/// `value` is empty for all of them.
void choose_one(const char* id, const char* all, std::vector<std::string> names, std::string& value) {
  names.insert(names.begin(), all);
  if (const std::optional<size_t> chosen = ui::choose(id, names, value.empty() ? all : value))
    value = *chosen == 0 ? "" : names[*chosen];
}

void draw_filters(FindingsFilter& filter, const Report& report) {
  std::vector<std::string> kinds;
  for (const Findings::Kind& kind : report.findings().kinds()) {
    if (kind.count > 0) kinds.push_back(kind.name);
  }
  ImGui::PushItemWidth((ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2);
  choose_one("##kind", "All kinds", kinds, filter.kind);
  ImGui::SameLine();
  std::array<char, 32> typed{};
  if (filter.least_size > 0) fmt::format_to_n(typed.data(), typed.size() - 1, "{:g}", filter.least_size);
  if (ImGui::InputTextWithHint("##size", "Least size", typed.data(), typed.size(), ImGuiInputTextFlags_AutoSelectAll)) {
    std::replace(typed.begin(), typed.end(), ',', '.');
    filter.least_size = parse_number(typed.data()).value_or(0);
  }
  if (!report.plugins().empty()) {
    choose_one("##plugin", "All plugins", report.plugins(), filter.plugin);
    ImGui::SameLine();
    ImGui::Checkbox("Minor ones", &filter.shows_minor);
    ui::tooltip(
        "The base game's own, those under deep water or hidden land, and objects that the land's author could see");
  }
  ImGui::PopItemWidth();
}

void draw_shown(const Tear& tear, State& state) {
  if (const Cure* cure = tear.best_cure()) {
    if (ImGui::SmallButton("Try")) state.change_order([&](OrderEdits& edits) { edits.moves.push_back(cure->move); });
    ui::tooltip("Only in this view; your files stay as they are");
    ImGui::SameLine();
  }
  if (const std::optional<Conflict>& conflict = tear.worst().conflict) {
    bool is_own = state.order_edits().shown == conflict->own_ground;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
    if (ImGui::Checkbox("Its author's ground", &is_own))
      state.change_order([&](OrderEdits& edits) { edits.shown = is_own ? conflict->own_ground : ""; });
    ImGui::PopStyleVar();
  }
  if (!tear.advice().empty()) ui::wrapped(tear.advice(), kAccent);
  ui::wrapped(tear.worst().message);
  for (const std::string& note : {tear.extent(), tear.excuse(), tear.worst().needless}) {
    if (!note.empty()) ui::remark(note);
  }
}

void draw_plan(const Plan& plan, State& state) {
  const auto try_steps = [&](bool takes_all) {
    state.change_order([&](OrderEdits& edits) {
      for (const Cure& step : plan.steps) {
        edits.moves.push_back(step.move);
        if (!takes_all && !step.needs_next) break;
      }
    });
  };
  if (ImGui::SmallButton("Try the plan")) try_steps(true);
  ui::tooltip(describe_plan(plan));
  ImGui::SameLine();
  if (ImGui::SmallButton("One step")) try_steps(false);
  ui::tooltip(describe_cure(plan.steps[0]));
  ImGui::SameLine();
  if (ImGui::SmallButton("LOOT")) ImGui::SetClipboardText(loot_rules(plan).c_str());
  ui::tooltip("Copy the plan as rules for userlist.yaml");
  ImGui::SameLine();
  if (ImGui::SmallButton("mlox")) ImGui::SetClipboardText(mlox_rules(plan).c_str());
  ui::tooltip("Copy the plan as rules for mlox_user.txt");
}

void draw_totals(State& state, const Report& report, const Rows& rows) {
  if (ImGui::ArrowButton("previous", ImGuiDir_Up)) step_through_findings(state, -1);
  ui::tooltip("Previous (K)");
  ImGui::SameLine(0, 1);
  if (ImGui::ArrowButton("next", ImGuiDir_Down)) step_through_findings(state, 1);
  ui::tooltip("Next (J)");
  ImGui::SameLine();
  if (ImGui::Button("Copy")) ImGui::SetClipboardText(as_table(rows).c_str());
  ui::tooltip("The listed rows, for a spreadsheet (Ctrl+J)");
  ImGui::SameLine();
  std::vector<std::string> counts;
  size_t dropped = 0;
  for (const Findings::Kind& kind : report.findings().kinds()) {
    counts.push_back(kind.name + ": " + grouped(kind.count));
    dropped += kind.count - kind.worst.size();
  }
  ui::faint(fmt::format("{} of {}{}", grouped(rows.size()), grouped(report.row_count()),
                        dropped > 0 ? "; " + grouped(dropped) + " not kept" : ""));
  ui::tooltip(joined(counts, "\n") + "\nSeams that touch share a row, and so do the objects of a cell.");
}

class FindingsPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    if (!document.report) {
      Background<Report>& check = document.check_in_making;
      if (!check.is_cancelled() || (!check.is_busy() && ImGui::Button("Check"))) document.start_check();
      if (check.is_busy() && ui::progress(check.progress())) check.cancel();
      return;
    }
    Report& report = *document.report;
    if (!report.findings().coverage().is_complete()) ui::wrapped(describe_gap(report.findings().coverage()), kAlarm);
    if (report.row_count() == 0) {
      ui::text("Nothing was found.");
      for (const Findings::Kind& kind : report.findings().kinds()) ui::faint(kind.name + ": none");
      return;
    }
    draw_filters(state.findings_filter, report);
    const Rows rows = report.listed(state.findings_filter);
    draw_totals(state, report, rows);
    const Tear* shown = document.shown_tear;
    const Plan& plan = report.findings().plan();
    const float below =
        (shown != nullptr ? ui::em(7) : 0) + (plan.steps.empty() ? 0 : ImGui::GetTextLineHeightWithSpacing());
    row_lines_ = report.plugins().empty() ? 1 : 2;
    draw_table(rows, state, document, std::max(ImGui::GetContentRegionAvail().y - below, ui::em(6)));
    if (!plan.steps.empty()) draw_plan(plan, state);
    if (shown == nullptr) return;
    if (ImGui::BeginChild("shown", {0, ui::em(6.6F)})) draw_shown(*shown, state);
    ImGui::EndChild();
  }

 private:
  void draw_row(int number, const Report::Row& row, State& state, const Document& document) {
    const Finding& finding = row.tear.worst();
    const bool is_elsewhere = !finding.part.empty() && finding.part != document.world().part;
    const std::string what = (is_elsewhere ? finding.part + ": " : "") + finding.message;
    ImGui::PushID(number);
    ImGui::PushStyleColor(ImGuiCol_Text,
                          ImGui::GetColorU32(finding.is_minor() ? ImGuiCol_TextDisabled : ImGuiCol_Text));
    ImGui::TableNextColumn();
    const std::string size =
        row.size ? fmt::format(fmt::runtime(*row.size < 1000 ? "{:.4g}" : "{:.0f}"), *row.size) : "-";
    if (ImGui::Selectable(size.c_str(), &row.tear == document.shown_tear, ImGuiSelectableFlags_SpanAllColumns,
                          {0, ui::em(row_lines_)})) {
      in_view_ = &row.tear;
      state.go_to(row.tear);
    }
    ui::tooltip(what);
    ImGui::TableNextColumn();
    // A panel is too narrow for a sentence with two plugins in it, so they get a line each.
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    ui::text(finding.kind);
    if (row_lines_ > 1)
      ui::faint(is_elsewhere                   ? finding.part
                : row.tear.findings.size() > 1 ? grouped(row.tear.findings.size()) + " of them"
                                               : "");
    ImGui::TableNextColumn();
    if (row.plugins.empty()) ui::text(what);
    for (const std::string& plugin : row.plugins) ui::text(plugin);
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
    ImGui::PopID();
  }

  void draw_table(const Rows& rows, State& state, const Document& document, float height) {
    constexpr ImGuiTableFlags kFlags = ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg | ImGuiTableFlags_Sortable |
                                       ImGuiTableFlags_SortTristate | ImGuiTableFlags_Resizable;
    if (!ImGui::BeginTable("findings", 3, kFlags, {0, height})) return;
    ImGui::TableSetupScrollFreeze(0, 1);
    ImGui::TableSetupColumn("Size", ImGuiTableColumnFlags_WidthFixed | ImGuiTableColumnFlags_PreferSortDescending,
                            ui::em(3.4F));
    ImGui::TableSetupColumn("Kind", ImGuiTableColumnFlags_WidthFixed, ui::em(6.5F));
    ImGui::TableSetupColumn("What", ImGuiTableColumnFlags_WidthStretch);
    ImGui::TableHeadersRow();
    if (const ImGuiTableSortSpecs* order = ImGui::TableGetSortSpecs()) {
      state.findings_filter.order = order->SpecsCount > 0
                                        ? static_cast<FindingsFilter::Column>(order->Specs[0].ColumnIndex)
                                        : FindingsFilter::kWorstFirst;
      state.findings_filter.is_descending =
          order->SpecsCount > 0 && order->Specs[0].SortDirection == ImGuiSortDirection_Descending;
    }
    if (std::exchange(in_view_, document.shown_tear) != document.shown_tear && document.shown_tear != nullptr) {
      const auto shown = std::find_if(rows.begin(), rows.end(),
                                      [&](const Report::Row* row) { return &row->tear == document.shown_tear; });
      ImGui::SetScrollY(static_cast<float>(shown - rows.begin() + 1) *
                            (ui::em(row_lines_) + 2 * ImGui::GetStyle().CellPadding.y) -
                        height / 2);
    }
    ImGuiListClipper clipper;
    for (clipper.Begin(static_cast<int>(rows.size())); clipper.Step();) {
      for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) draw_row(row, *rows[row], state, document);
    }
    ImGui::EndTable();
  }

  float row_lines_ = 1;
  const Tear* in_view_ = nullptr;  ///< the table scrolls when keys or buttons show another
};

}  // namespace

std::unique_ptr<SidePanel> make_findings_panel() { return std::make_unique<FindingsPanel>(); }

}  // namespace overland::app
