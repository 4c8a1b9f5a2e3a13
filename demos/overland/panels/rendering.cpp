#include <algorithm>

#include <fmt/core.h>

#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/viewer/file_choices.h"
#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/theme.h"
#include "engine/platform/page.h"
#include "engine/render/frame/quality_fields.h"
#include "engine/render/gl/caps.h"

namespace overland::app {
namespace {

void draw_pass_times(Scene& scene) {
  if (!gl::caps().timer_queries) return;
  const std::vector<PassTime>& times = scene.pass_times();
  double total = 0;
  for (const PassTime& time : times) total += time.gpu_ms;
  if (!ImGui::BeginTable("passes", 3)) return;
  ImGui::TableSetupColumn("name", ImGuiTableColumnFlags_WidthFixed, ui::em(8.5F));
  ImGui::TableSetupColumn("time", ImGuiTableColumnFlags_WidthFixed, ui::em(5));
  for (size_t i = 0; i <= times.size(); ++i) {
    const PassTime time = i < times.size() ? times[i] : PassTime{"GPU in all", total};
    ImGui::TableNextColumn();
    ui::faint(time.name);
    ImGui::TableNextColumn();
    ui::text(fmt::format("{:.2f} ms", time.gpu_ms));
    ImGui::TableNextColumn();
    if (i < times.size() && total > 0)
      ImGui::ProgressBar(static_cast<float>(time.gpu_ms / total), {-1, ui::em(0.9F)}, "");
  }
  ImGui::EndTable();
}

/// A setting that streams the world again takes effect when its slider is let go.
void edit_field(const QualityField& field, const QualitySettings& usual, std::map<std::string, double>& tuning) {
  const double before = field.in(tuned(usual, tuning));
  double value = before;
  const bool is_changed = tuning.contains(field.name);
  ImGui::PushStyleColor(ImGuiCol_Text, is_changed ? kAccent : ImGui::GetColorU32(ImGuiCol_Text));
  if (bool is_on = value != 0; field.is_switch()) {
    if (ImGui::Checkbox(field.name, &is_on)) value = is_on ? 1 : 0;
  } else {
    float& held = *ImGui::GetStateStorage()->GetFloatRef(ImGui::GetID(field.name), -1);
    if (held >= 0) value = held;
    ui::slider(field.name, value, {field.low, field.high}, field.is_whole() ? "%.0f" : "%.2f", field.low > 0);
    held = ImGui::IsItemActive() && !field.is_live ? static_cast<float>(value) : -1;
    if (held >= 0) value = before;
  }
  ImGui::PopStyleColor();
  ui::tooltip(field.help);
  if (value == before) return;
  tuning.erase(field.name);
  // Unset, it has the quality's value, or that of the setting that it follows.
  if (field.is_whole()) value = std::round(value);
  if (value != field.in(tuned(usual, tuning))) tuning[field.name] = value;
}

void edit_quality(Quality quality, SceneSettings& settings) {
  const QualitySettings& usual = settings_of(quality);
  if (!ImGui::CollapsingHeader(fmt::format("Settings of quality \"{}\"###quality", usual.name).c_str(),
                               ImGuiTreeNodeFlags_DefaultOpen))
    return;
  for (const QualityField& field : quality_fields()) edit_field(field, usual, settings.tuning);
  // --error would overrule the slider.
  if (settings.tuning.contains("error-pixels")) settings.error_pixels.reset();
  if (ImGui::Button("Reset them")) settings.tuning.clear();
}

class RenderingPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    ui::remark(gl::caps().renderer);
    draw_pass_times(document.scene);
    ImGui::Checkbox("Keep drawing", &draws_always_);
    ui::tooltip("Otherwise these are the times of the last frame in which something changed");
    document.change_scene([&](SceneSettings& settings) {
      ui::same_line_for("Wireframe");
      ImGui::Checkbox("Wireframe", &settings.wireframe);
      if (!platform::kIsPage) {
        if (ImGui::Button("Shaders from a folder…")) choose_shaders(state);
        ui::tooltip("They are built again whenever one is saved");
      }
      if (!state.shaders.empty()) {
        ui::same_line_for("Built-in");
        if (ImGui::Button("Built-in")) state.shaders.clear();
        ui::remark(state.shaders.string());
      }
      edit_quality(document.scene.quality(), settings);
    });
  }

  [[nodiscard]] bool wants_frames() const override { return draws_always_; }

 private:
  bool draws_always_ = false;
};

}  // namespace

std::unique_ptr<SidePanel> make_rendering_panel() { return std::make_unique<RenderingPanel>(); }

}  // namespace overland::app
