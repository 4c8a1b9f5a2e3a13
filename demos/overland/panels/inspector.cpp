#include <fmt/core.h>

#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/actions.h"
#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/terrain/queries.h"
#include "engine/tools/inspect/chunk_facts.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

void draw_swatch(Document& document, const Field& field) {
  if (!field.picture) return;
  ImGui::Image(ui::texture_id(document.swatch(field)), {ui::em(1), ui::em(1)});
  if (ImGui::IsItemHovered()) {
    ImGui::BeginTooltip();
    ImGui::Image(ui::texture_id(document.swatch(field)), {ui::em(6), ui::em(6)});
    ImGui::EndTooltip();
  }
  ImGui::SameLine();
}

void draw_value(Document& document, const Field& field) {
  draw_swatch(document, field);
  const auto* list = field.value.get_if<Value::List>();
  const std::string line = field.value.to_text();
  // A long list gets a line for each item.
  if (list != nullptr && ImGui::CalcTextSize(line.c_str()).x > ImGui::GetContentRegionAvail().x) {
    ImGui::BeginGroup();
    for (const Value& item : *list) ui::wrapped(item.to_text());
    ImGui::EndGroup();
  } else {
    ui::wrapped(line);
  }
  if (!field.origin) return;
  const auto& [file, offset, raw] = *field.origin;
  const std::string where =
      fmt::format("{}\nbyte {} (0x{:X}){}", file, grouped(offset), offset, raw.empty() ? "" : "\nstored as " + raw);
  ui::tooltip(where);
  // The value comes first; what has no room beside it is left to the tooltip.
  const std::string place = fmt::format("@{:X}", offset);
  for (const std::string& note : {fmt::format("{}  {}", raw, place), place}) {
    const float spare = ImGui::GetContentRegionAvail().x - ImGui::GetItemRectSize().x -
                        ImGui::CalcTextSize(note.c_str()).x - (field.picture ? ui::em(1.6F) : 0) - 1;
    if (spare < ui::em(0.5F)) continue;
    ImGui::SameLine(0, spare);
    ui::faint(note);
    return ui::tooltip(where);
  }
}

/// A record of plain values takes one line.
bool draw_as_line(Document& document, const Record& record) {
  if (std::any_of(record.begin(), record.end(),
                  [](const Field& field) { return field.value.get_if<Value::List>() != nullptr; }))
    return false;
  ImGui::TableNextRow();
  ImGui::TableSetColumnIndex(1);
  std::vector<std::string> parts;
  for (const Field& field : record) {
    draw_swatch(document, field);
    parts.push_back(field.value.get_if<std::string>() != nullptr ? field.value.to_text()
                                                                 : field.name + "\u00A0" + field.value.to_text());
  }
  ui::wrapped(joined(parts));
  return true;
}

void draw_fields(Document& document, const Record& record) {
  for (const Field& field : record) {
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    ui::remark(field.name);
    ImGui::TableNextColumn();
    const auto* list = field.value.get_if<Value::List>();
    const bool has_records = list != nullptr && !list->empty() && list->front().get_if<Record>() != nullptr;
    ImGui::Indent(ui::em(0.6F));
    if (const auto* inner = field.value.get_if<Record>()) draw_fields(document, *inner);
    for (size_t i = 0; has_records && i < list->size(); ++i) {
      const auto* item = (*list)[i].get_if<Record>();
      if (item != nullptr && !draw_as_line(document, *item)) draw_fields(document, *item);
    }
    ImGui::Unindent(ui::em(0.6F));
    if (!has_records && field.value.get_if<Record>() == nullptr) draw_value(document, field);
  }
}

/// What reads at a glance: names and layers, without where they are stored.
Record names_in(const Record& record) {
  Record kept;
  for (const Field& field : record) {
    const auto* list = field.value.get_if<Value::List>();
    const Value& first = list != nullptr && !list->empty() ? list->front() : field.value;
    const auto* name = first.get_if<std::string>();
    if (const auto* inner = field.value.get_if<Record>()) {
      if (Record names = names_in(*inner); !names.empty()) kept.push_back({field.name, std::move(names)});
    } else if ((name != nullptr && !name->empty()) || first.get_if<Record>() != nullptr) {
      kept.emplace_back(field).origin.reset();
    }
  }
  return kept;
}

void draw_object(Document& document, const PlacedObject& object) {
  const ObjectSet& objects = *document.source->objects();
  ObjectFacts facts = objects.describe(object);
  const glm::dvec3 at = object.position;
  facts.details.insert(facts.details.begin(), facts.context.begin(), facts.context.end());
  facts.details.insert(
      facts.details.begin(),
      {{"id", facts.id}, {"at", fmt::format("{:.1f}, {:.1f}, {:.1f}; {:.0f}°", at.x, at.y, at.z, object.angle)}});
  if (!document.pinned) facts.details.resize(1);
  ImGui::TableNextColumn();
  ui::text(objects.kinds().at(object.kind), kAccent);
  ImGui::TableNextColumn();
  ui::wrapped(facts.name);
  draw_fields(document, facts.details);

  ImGui::TableNextRow();
  ImGui::TableNextColumn();
  ui::text("ground", kAccent);
}

/// The heights of the stored points around, north at the top. A click moves the pin there.
void draw_neighbours(Document& document, glm::dvec2 point) {
  const Layout& layout = document.world().layout;
  const double stride = document.world().stored_stride;
  const glm::dvec2 middle = glm::round(layout.to_grid(point) / stride);
  const float width = (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3;
  for (int i = 0; i < 9; ++i) {
    const glm::dvec2 position = layout.to_world((middle + glm::dvec2(glm::ivec2(i % 3 - 1, 1 - i / 3))) * stride);
    const std::optional<double> height = height_at(*document.source, position);
    if (i % 3 > 0) ImGui::SameLine();
    if (ImGui::Button(fmt::format("{}##{}", height ? fmt::format("{:.2f}", *height) : "", i).c_str(), {width, 0}) &&
        height)
      document.pin(glm::dvec3(position, *height));
  }
}

void draw_versions(State& state, Document& document) {
  const std::vector<PatchVersion>& versions = document.pinned_versions();
  if (versions.size() < 2) return;
  ui::remark("Versions of this cell; N shows the next");
  int id = 0;
  for (const PatchVersion& version : versions) {
    ImGui::BeginDisabled(!version.has_ground && !version.choice.empty());
    if (ui::row(id++, version.name, version.remark, version.is_shown))
      state.change_order([&](OrderEdits& edits) { edits.shown = version.choice; });
    ImGui::EndDisabled();
  }
  ImGui::Separator();
}

const std::string* console_command_in(const Record& cell) {
  const auto found = std::find_if(cell.begin(), cell.end(), [](const Field& field) { return field.name == "console"; });
  return found != cell.end() ? found->value.get_if<std::string>() : nullptr;
}

class InspectorPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    const std::optional<glm::dvec3> point = document.inspected();
    const std::optional<double> height = point ? height_at(*document.source, *point) : std::nullopt;
    if (!point) return ui::remark("Point at the ground. A click pins a cell, and shows all that is stored for it.");
    if (!height) {
      ui::wrapped(fmt::format("There is no ground at {:.1f}, {:.1f}.", point->x, point->y));
      if (document.pinned && ImGui::SmallButton("Unpin")) document.pinned.reset();
      return;
    }
    ui::text(fmt::format("{:.1f}, {:.1f}, {:.2f}", point->x, point->y, *height),
             document.pinned ? kAccent : ImGui::GetColorU32(ImGuiCol_Text));
    if (document.pinned) {
      ui::same_line_for("Copy Unpin");
      if (ImGui::SmallButton("Copy")) copy_cell(state);
      ui::tooltip("As JSON, the way probe prints it");
      ImGui::SameLine();
      if (ImGui::SmallButton("Unpin")) document.pinned.reset();
    }
    draw_versions(state, document);
    Record cell = document.source->cell_at(*point);
    if (const std::string* command = document.pinned ? console_command_in(cell) : nullptr) {
      if (ImGui::SmallButton("Copy the console command")) ImGui::SetClipboardText(command->c_str());
      ui::tooltip(*command);
    }
    if (!document.pinned) cell = names_in(cell);
    if (ImGui::BeginTable("fields", 2)) {
      ImGui::TableSetupColumn("name", ImGuiTableColumnFlags_WidthFixed, ui::em(7.4F));
      ImGui::TableSetupColumn("value", ImGuiTableColumnFlags_WidthStretch);

      if (const std::optional<PlacedObject>& object = document.inspected_object()) draw_object(document, *object);
      draw_fields(document, cell);
      ImGui::EndTable();
    }
    document.pinned ? draw_neighbours(document, *point) : ui::remark("A click pins it, and shows its raw fields.");
    ImGui::Separator();
    const Scene& scene = document.scene;
    ui::facts(describe_chunk(scene.streamer(), document.world().layout,
                             scene.settings().frozen.value_or(document.navigator.camera()),
                             document.hovered.value_or(*point)));
  }
};

}  // namespace

std::unique_ptr<SidePanel> make_inspector_panel() { return std::make_unique<InspectorPanel>(); }

}  // namespace overland::app
