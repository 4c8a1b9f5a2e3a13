#include <cmath>

#include <fmt/core.h>

#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "demos/overland/panels/world_options.h"
#include "demos/overland/viewer/state.h"
#include "demos/overland/viewer/window/theme.h"

namespace overland::app {
namespace {

void draw_histogram(const World& world) {
  // The root keeps the rest in sight beside a sea.
  std::vector<float> bars(world.histogram.size());
  std::transform(world.histogram.begin(), world.histogram.end(), bars.begin(),
                 [](float count) { return std::sqrt(count); });
  const glm::vec2 corner = ui::to_glm(ImGui::GetCursorScreenPos());
  const glm::vec2 size(ImGui::GetContentRegionAvail().x, ui::em(3));
  const float tallest = std::max(*std::max_element(bars.begin(), bars.end()), 1.0F);
  const auto at = [&](size_t bar, float height) {
    return ui::to_imgui(
        corner + size * glm::vec2(static_cast<float>(bar) / static_cast<float>(bars.size()), 1 - height / tallest));
  };
  for (size_t bar = 0; bar < bars.size(); ++bar)
    ImGui::GetWindowDrawList()->AddRectFilled(at(bar, bars[bar]), at(bar + 1, 0), kAccent);
  ImGui::Dummy(ui::to_imgui(size));
  const std::string highest = fmt::format("{:.5g} m", world.height_range().y);
  ui::faint(fmt::format("{:.5g} m", world.height_range().x));
  ImGui::SameLine(size.x - ImGui::CalcTextSize(highest.c_str()).x);
  ui::faint(highest);
}

class ImportPanel final : public SidePanel {
 public:
  void draw(State& state, Document& document) override {
    const World& world = document.world();

    OpenOptions& open = document.arguments.open;

    bool has_changed = edit_world_options(world, open);

    if (ImGui::Button("As detected")) {
      for (const Setting& setting : world.settings) {
        if (const Option* option = option_named(setting.option)) option->set(open, option->value({}));
      }
      has_changed = true;
    }
    ImGui::SameLine();
    ui::remark("Changes are kept for this file.");
    if (has_changed) {
      // Only if they turn out to work.
      state.after_loading = [](State& later) {
        const Document& opened = *later.document;
        remember_import(opened.arguments.paths, opened.world().settings, opened.arguments.open, later.preferences);
      };
      state.loader.reopen(document.arguments);
    }
    ImGui::Separator();
    if (!world.histogram.empty()) draw_histogram(world);
    ui::facts(world.import_facts);
    // Each starts with the file's name, which the title bar has.
    for (const std::string& warning : world.warnings)
      ui::wrapped(warning.substr(std::min(warning.find(": ") + 2, warning.size())), kAccent);
  }
};

}  // namespace

std::unique_ptr<SidePanel> make_import_panel() { return std::make_unique<ImportPanel>(); }

}  // namespace overland::app
