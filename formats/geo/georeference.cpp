#include "formats/geo/georeference.h"

#include <cmath>

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "formats/text/text.h"

namespace overland {

bool Georeference::place_by_corner(const std::array<double, 6>& map) {
  Placement placed = placement;
  placed.steps = {map[1], map[4], map[2], map[5]};
  placed.first = glm::dvec2(map[0], map[3]) + placed.steps * glm::dvec2(0.5);
  if (!placed.has_area()) return false;
  placement = placed;
  return is_placed = true;
}

std::optional<double> Georeference::height_unit() const {
  const std::optional<double> of_system = placement.system.metres_per_height;
  return metres_per_height ? std::copysign(*metres_per_height, of_system.value_or(1)) : of_system;
}

void Georeference::guess_unit(glm::ivec2 size) {
  constexpr double kFinestMetres = 0.02;
  CoordinateSystem& system = placement.system;
  if (!is_placed || system.unit) return;
  if (system.projection.method != Projection::Method::kNone) {
    doubts.push_back(fmt::format("gives no unit for its projection {}; metres are assumed, and --spacing changes that",
                                 system.code != 0 ? std::to_string(system.code) : system.title()));
    return;
  }
  const double step = placement.step_lengths().y;
  const glm::dvec2 least = glm::min(placement.first, placement.at(size - 1));
  const glm::dvec2 most = glm::max(placement.first, placement.at(size - 1));
  const bool fits_globe = least.x >= -360 && most.x <= 361 && least.y >= -90 - step && most.y <= 90 + step;
  // A grid of someone's own starts at 0,0.
  const bool starts_at_zero = std::abs(least.x) <= step && std::min(std::abs(least.y), std::abs(most.y)) <= step;
  if (!fits_globe || step > 1 || (starts_at_zero && step >= kFinestMetres)) return;
  if (step < 1) system.projection.method = Projection::Method::kGeographic;
  doubts.push_back(fmt::format("does not state its unit; cells of {:g} are taken for {}, and --spacing changes that",
                               step, step < 1 ? "degrees" : "metres and not for degrees"));
}

std::optional<double> metres_in(std::string_view unit) {
  constexpr auto kUnits = std::to_array<std::pair<std::string_view, double>>(
      {{" m meter metre ", 1},
       {" km kilometer kilometre ", 1000},
       {" dm decimeter decimetre ", 0.1},
       {" cm centimeter centimetre ", 0.01},
       {" mm millimeter millimetre ", 0.001},
       {" ft foot feet internationalfoot internationalfeet ", kMetresPerFoot},
       {" usft ftu footu ussurveyfoot ussurveyfeet ", kMetresPerSurveyFoot},
       {" fathom ", 6 * kMetresPerFoot}});
  std::string word = lower_case(unit);
  std::erase_if(word, [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.'; });
  if (word.size() > 2 && word.ends_with('s')) word.pop_back();
  for (const auto& [names, metres] : kUnits) {
    if (names.find(' ' + word + ' ') != std::string_view::npos) return metres;
  }
  return std::nullopt;
}

}  // namespace overland
