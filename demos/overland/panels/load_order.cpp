#include <fmt/core.h>

#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/theme.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

using Entries = std::vector<const OrderEntry*>;

constexpr const char* kDragged = "plugin";

void move_past(State& state, const Entries& entries, size_t from, size_t to) {
  state.change_order([&](OrderEdits& edits) {
    edits.moves.push_back(entries[from]->name + (from < to ? " after " : " before ") + entries[to]->name);
  });
}

void draw_switch(State& state, const OrderEntry& entry) {
  bool is_on = entry.is_on;
  if (!ImGui::Checkbox("##on", &is_on)) return;
  const auto is_it = [&](const std::string& name) { return case_folded(name) == case_folded(entry.name); };
  const std::vector<std::string> off = state.order_edits().without;
  if (is_on && std::none_of(off.begin(), off.end(), is_it))
    return state.notify(entry.name + " needs a plugin that is off");
  state.change_order([&](OrderEdits& edits) {
    std::erase_if(edits.without, is_it);
    if (!is_on) edits.without.push_back(entry.name);
  });
}

void draw_name(State& state, const Entries& entries, size_t row) {
  const OrderEntry& entry = *entries[row];
  const float left = ImGui::GetCursorPosX();
  ImGui::AlignTextToFramePadding();
  ImGui::Selectable("##row");
  ui::tooltip(entry.name + "\nin " + entry.origin);
  if (!entry.is_fixed && ImGui::BeginDragDropSource()) {
    ImGui::SetDragDropPayload(kDragged, &row, sizeof row);
    ui::text(entry.name);
    ImGui::EndDragDropSource();
  }
  if (ImGui::BeginDragDropTarget()) {
    const ImGuiPayload* dropped = ImGui::AcceptDragDropPayload(kDragged);
    const size_t from = dropped != nullptr ? *static_cast<const size_t*>(dropped->Data) : row;
    if (from != row && from < entries.size()) move_past(state, entries, from, row);
    ImGui::EndDragDropTarget();
  }
  ImGui::SameLine();
  ImGui::SetCursorPosX(left);
  ImGui::PushStyleColor(ImGuiCol_Text, ImGui::GetColorU32(entry.is_on ? ImGuiCol_Text : ImGuiCol_TextDisabled));
  ui::key(IM_COL32(entry.colour.r, entry.colour.g, entry.colour.b, entry.patches_won > 0 ? 255 : 0), entry.name);
  ImGui::PopStyleColor();
}

void draw_row(State& state, const Entries& entries, size_t row) {
  const OrderEntry& entry = *entries[row];
  ImGui::PushID(entry.name.c_str());
  ImGui::TableNextColumn();
  draw_switch(state, entry);
  ImGui::TableNextColumn();
  draw_name(state, entries, row);
  ImGui::TableNextColumn();
  if (entry.patches > 0) {
    ui::text(
        fmt::format("{} of {}", grouped(entry.patches_won), grouped(entry.patches)),
        entry.patches_won < entry.patches && !entry.is_fixed ? kAccent : ImGui::GetColorU32(ImGuiCol_TextDisabled));
    ui::tooltip("Cells in which its land wins, of those that it has in this world");
  }
  ImGui::TableNextColumn();
  ImGui::BeginDisabled(row == 0 || entries[row - 1]->is_fixed);
  if (ImGui::ArrowButton("up", ImGuiDir_Up)) move_past(state, entries, row, row - 1);
  ImGui::EndDisabled();
  ImGui::SameLine(0, 1);
  ImGui::BeginDisabled(entry.is_fixed || row + 1 == entries.size());
  if (ImGui::ArrowButton("down", ImGuiDir_Down)) move_past(state, entries, row, row + 1);
  ImGui::EndDisabled();
  ImGui::PopID();
}

void draw_changes(State& state) {
  const OrderEdits edits = state.order_edits();
  if (edits == OrderEdits()) return ui::faint("The last wins. No file is changed.");
  std::vector<std::string> changes;
  for (const std::string& move : edits.moves) changes.push_back("load " + move);
  for (const std::string& name : edits.without) changes.push_back("switch off " + name);
  if (!edits.shown.empty()) changes.push_back("show " + edits.shown);
  if (ImGui::SmallButton("Reset")) state.change_order([](OrderEdits& all) { all = {}; });
  ImGui::SameLine();
  std::transform(changes.begin(), changes.end(), changes.begin(), on_one_line);
  if (ImGui::SmallButton("Copy")) ImGui::SetClipboardText(joined(changes, "\n").c_str());
  ImGui::SameLine();
  ui::text(counted(changes.size(), "change") + ", only in this view", kAccent);
  ui::tooltip(joined(changes, "\n"));
}

class LoadOrderPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    const std::vector<OrderEntry>& all = document.world().load_order;

    ImGui::SetNextItemWidth(-ui::em(8.5F));
    ImGui::InputTextWithHint("##query", "Find", query_.data(), query_.size());
    ImGui::SameLine();
    ImGui::Checkbox("Without land", &lists_all_);
    ui::tooltip("Also list the plugins that have no land here");
    const std::string query = case_folded(query_.data());
    Entries entries;
    for (const OrderEntry& entry : all) {
      if (query.empty() ? lists_all_ || entry.patches > 0 || !entry.is_on
                        : case_folded(entry.name).find(query) != std::string::npos)
        entries.push_back(&entry);
    }
    if (ImGui::BeginTable("plugins", 4, ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg,
                          {0, -ImGui::GetFrameHeightWithSpacing()})) {
      for (const bool stretches : {false, true, false, false})
        ImGui::TableSetupColumn(nullptr,
                                stretches ? ImGuiTableColumnFlags_WidthStretch : ImGuiTableColumnFlags_WidthFixed);
      ImGuiListClipper clipper;
      for (clipper.Begin(static_cast<int>(entries.size())); clipper.Step();) {
        for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) draw_row(state, entries, row);
      }
      ImGui::EndTable();
    }
    draw_changes(state);
  }

 private:
  std::array<char, 64> query_{};
  bool lists_all_ = false;
};

}  // namespace

std::unique_ptr<SidePanel> make_load_order_panel() { return std::make_unique<LoadOrderPanel>(); }

}  // namespace overland::app
