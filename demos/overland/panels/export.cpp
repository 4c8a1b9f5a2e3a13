#include "engine/tools/export/export.h"

#include <fmt/core.h>

#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/file_choices.h"
#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/tools/export/engine_presets.h"
#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

constexpr std::array<SavedKind, 7> kFormats{{{"terrain", ".png", "16-bit heightmap"},
                                             {"terrain", ".r16", "Raw 16-bit heightmap"},
                                             {"terrain", ".raw", "16-bit, south row first"},
                                             {"terrain", ".tif", "GeoTIFF"},
                                             {"terrain", ".exr", "OpenEXR"},
                                             {"terrain", ".r32", "Raw floats"},
                                             {"terrain", ".glb", "Textured mesh"}}};
constexpr int kStepCount = 9;

struct ExportChoices {
  enum Area : uint8_t { kWhole, kOnTheMap, kMeasured };

  size_t format = 0;
  Area area = kWhole;
  size_t step = 0;  ///< 0 leaves it open; otherwise 1 more than the power of two that the spacing is multiplied by
  bool has_objects = true;
  std::optional<Engine> engine;
  bool has_size = false;  ///< in place of a step
  glm::ivec2 size{1025};

  [[nodiscard]] bool is_mesh() const { return format + 1 == kFormats.size(); }
};

std::optional<Rect> area_of(ExportChoices::Area area, const Document& document) {
  const std::vector<glm::dvec3>& ends = document.measured;
  if (area == ExportChoices::kWhole) return document.world().layout.extent();
  if (area == ExportChoices::kOnTheMap) return document.map.shown();
  return ends.size() == 2 ? std::optional(Rect{glm::min(ends[0], ends[1]), glm::max(ends[0], ends[1])}) : std::nullopt;
}

double step_of(size_t choice, const World& world) {
  return std::ldexp(world.layout.spacing, static_cast<int>(choice) - 1);
}

void choose_engine(ExportChoices& choices) {
  const std::array<std::string, 4> names{"Any program", "Unity", "Unreal", "Godot"};
  const std::optional<size_t> chosen =
      ui::choose("For", names, names.at(choices.engine ? static_cast<size_t>(*choices.engine) + 1 : 0));
  if (!chosen) return;
  choices.engine = *chosen > 0 ? std::optional(static_cast<Engine>(*chosen - 1)) : std::nullopt;
  for (size_t i = 0; i < kFormats.size(); ++i) {
    if (choices.engine && std::string_view(kFormats.at(i).extension) == extension_for(*choices.engine))
      choices.format = i;
  }
}

void edit(ExportChoices& choices, const World& world) {
  std::vector<std::string> formats(kFormats.size());
  for (size_t i = 0; i < formats.size(); ++i)
    formats[i] = fmt::format("{} {}", kFormats.at(i).extension, kFormats.at(i).title);
  choices.format = ui::choose("Format", formats, formats[choices.format]).value_or(choices.format);
  const std::array<std::string, 3> areas{"The whole world", "What the map shows", "Between measured points"};
  choices.area =
      static_cast<ExportChoices::Area>(ui::choose("Area", areas, areas.at(choices.area)).value_or(choices.area));
  std::vector<std::string> steps{"As fine as fits"};
  for (size_t choice = 1; choice <= kStepCount; ++choice)
    steps.push_back(fmt::format("{:g} apart", step_of(choice, world)));
  if (!choices.is_mesh()) steps.emplace_back("A size of my own");
  choices.has_size &= !choices.is_mesh();
  if (const std::optional<size_t> chosen =
          ui::choose("Samples", steps, choices.has_size ? steps.back() : steps[choices.step])) {
    choices.has_size = *chosen > kStepCount;
    choices.step = choices.has_size ? 0 : *chosen;
  }
  if (choices.has_size && ImGui::InputInt2("Size", &choices.size.x))
    choices.size = glm::clamp(choices.size, 2, limits::kPngHeightmapSide);
  choices.is_mesh() ? void(ImGui::Checkbox("With the objects that are shown", &choices.has_objects))
                    : choose_engine(choices);
}

class ExportPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    const World& world = document.world();
    ImGui::PushItemWidth(-ui::em(4.5F));
    edit(choices_, world);
    ImGui::PopItemWidth();
    const std::optional<Rect> area = area_of(choices_.area, document);
    ImGui::BeginDisabled(!area || state.exporting.is_busy());
    if (ImGui::Button("Export…")) {
      const ExportOptions options{area,
                                  choices_.step > 0 ? std::optional(step_of(choices_.step, world)) : std::nullopt,
                                  choices_.has_objects,
                                  document.scene.settings().hidden_kinds,
                                  choices_.has_size ? std::optional(choices_.size) : std::nullopt,
                                  choices_.is_mesh() ? std::nullopt : choices_.engine};
      ask_where_to_save(state, kFormats.at(choices_.format),
                        [options, source = document.source](State& later, const std::filesystem::path& path) {
                          later.exported.clear();
                          later.exporting.start([=] { return export_world(*source, path, options); });
                        });
    }
    ImGui::EndDisabled();
    ImGui::SameLine();
    ui::remark(area ? ui::length_text(world, area->size().x) + " by " + ui::length_text(world, area->size().y)
                    : "Measure (R) from corner to corner first.");
    if (state.exported.empty()) return;
    ImGui::Separator();
    const Value result = state.exported;
    if (const auto* count = result["objects_left_out"].get_if<int64_t>(); count != nullptr && *count > 0)
      ui::wrapped(grouped(*count) + " objects are too many, and were left out. A smaller area has them.", kAccent);
    if (const auto* warnings = result["warnings"].get_if<Value::List>()) {
      for (const Value& warning : *warnings) ui::wrapped(warning.to_text(), kAccent);
    }
    Record facts;
    for (const Field& field : state.exported) {
      if (const auto* scale = field.value.get_if<Record>()) {
        for (const Field& number : *scale) facts.push_back({field.name + "_" + number.name, number.value});
      } else if (field.name != "warnings") {
        facts.push_back(field);
      }
    }
    ui::facts(facts);
  }

 private:
  ExportChoices choices_;
};

}  // namespace

std::unique_ptr<SidePanel> make_export_panel() { return std::make_unique<ExportPanel>(); }

}  // namespace overland::app
