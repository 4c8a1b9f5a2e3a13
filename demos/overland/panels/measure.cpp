#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "demos/overland/panels/side_panel.h"
#include "demos/overland/panels/widgets.h"
#include "engine/terrain/queries.h"

namespace overland::app {
namespace {

void draw_route(Document& document, double width) {
  const glm::dvec2 from = document.measured[0];
  const glm::dvec2 to = document.measured[1];
  if (const std::tuple wanted(from, to, width); document.route_for != wanted && !document.route_in_making.is_busy()) {
    document.route_for = wanted;
    document.route.reset();
    document.route_in_making.start(
        [&source = *document.source, from, to, width] { return find_route(source, from, to, width, true); });
  }
  const std::optional<Route>& route = document.route;
  if (!route) return ui::faint("Looking for a way…");
  const std::optional<Walk>& walk = route->walk;
  if (!walk) return ui::wrapped("There is no way: " + route->cause + ".");
  ui::figures({{"Walk", ui::length_text(document.world(), walk->length)},
               {"Level distance", ui::length_text(document.world(), glm::distance(from, to))}});
  if (!walk->jumps.empty()) ui::remark("It takes a portal, whose jump is not counted.");
}

class MeasurePanel final : public SidePanel {
 public:
  void draw(State& /*state*/, Document& document) override {
    if (const Walkways* ways = document.source->walkways()) {
      ImGui::Checkbox("Walk", &walks_);
      if (walks_ &&
          ui::slider("Width", cells_, {1, 16}, ui::length_text(document.world(), cells_ * ways->least_width())))
        cells_ = std::max(std::round(cells_), 1.0);
      if (walks_ && document.measured.size() == 2) return draw_route(document, cells_ * ways->least_width());
      if (std::exchange(document.route_for, std::nullopt) || document.measured.size() == 1) document.way.clear();
    }
    if (document.measured.empty()) return ui::faint("Click two points on the ground.");
    const glm::dvec3 from = document.measured[0];
    const glm::dvec3 to = document.measured.size() > 1 ? document.measured[1] : document.hovered.value_or(from);
    const double run = glm::distance(glm::dvec2(from), glm::dvec2(to));

    std::array<float, 256> profile{};
    glm::dvec3 previous = from;
    double walked = 0;
    for (size_t i = 0; i < profile.size(); ++i) {
      const glm::dvec2 position = glm::mix(from, to, static_cast<double>(i) / (profile.size() - 1));
      const glm::dvec3 point(position, height_at(*document.source, position).value_or(previous.z));
      profile[i] = static_cast<float>(point.z);
      walked += glm::distance(std::exchange(previous, point), point);
    }
    const auto [lowest, highest] = std::minmax_element(profile.begin(), profile.end());
    // Level ground would show "-0.0" for what the two rays round away.
    const double rise = std::abs(to.z - from.z) < 0.005 ? 0 : to.z - from.z;
    const auto length = [&](double value) { return ui::length_text(document.world(), value); };
    ui::figures({{"Level distance", length(run)},
                 {"Over the ground", length(walked)},
                 {"Rise", length(rise)},
                 {"Slope", fmt::format("{:.1f}°", glm::degrees(std::atan2(rise, run)))},
                 {"Heights", length(*lowest) + " to " + length(*highest)}});
    ImGui::PlotLines(
        "##profile", profile.data(), static_cast<int>(profile.size()), 0, nullptr, *lowest, *highest + 1e-3F,
        {ImGui::GetContentRegionAvail().x, std::clamp(ImGui::GetContentRegionAvail().y, ui::em(4), ui::em(10))});
  }

 private:
  bool walks_ = false;
  double cells_ = 1;  ///< of the walker's width
};

}  // namespace

std::unique_ptr<SidePanel> make_measure_panel() { return std::make_unique<MeasurePanel>(); }

}  // namespace overland::app
