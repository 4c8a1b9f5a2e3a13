#include "formats/geo/placement.h"

#include <array>
#include <cmath>
#include <numbers>

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "formats/geo/epsg.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr double kTrueToScale = 0.004;

/// The way on the ground for one step of the grid; nothing if the system cannot tell.
std::optional<glm::dvec3> ground_step(const CoordinateSystem& system, glm::dvec2 at, glm::dvec2 step) {
  // About 100 m: short enough to be straight, and long enough for rounding not to matter.
  const double share = (system.is_geographic() ? 1e-3 : 100) / (glm::length(step) * system.unit.value_or(1));
  const std::optional<glm::dvec2> before = system.degrees_at(at - step * (share / 2));
  const std::optional<glm::dvec2> after = system.degrees_at(at + step * (share / 2));
  if (!before || !after || std::abs(after->y) > 91) return std::nullopt;
  Ellipsoid shape = system.ellipsoid;
  if (system.projection.method == Projection::Method::kWebMercator) shape.flattening = 0;  // its pixels are squares
  return (shape.point_at(*after) - shape.point_at(*before)) / share;
}

bool is_taken_at_its_word(const Projection& projection, glm::dvec2 metres) {
  using enum Projection::Method;
  constexpr double kCentredReach = 400'000;
  return projection.method == kNone || projection.method == kLocal ||
         (projection.method == kCentred && glm::distance(metres, projection.false_origin) < kCentredReach &&
          std::abs(projection.scale - 1) < kTrueToScale);
}

}  // namespace

bool Placement::has_area() const { return std::isnormal(glm::determinant(steps)) && std::isfinite(first.x + first.y); }

glm::dvec2 Placement::step_lengths() const { return {glm::length(steps[0]), glm::length(steps[1])}; }

glm::dvec2 Placement::sample_at(glm::dvec2 coordinates, glm::dvec2 near) const {
  if (system.is_geographic())
    coordinates.x = at(near).x + std::remainder(coordinates.x - at(near).x, 360 / system.unit.value_or(1));
  return glm::inverse(steps) * (coordinates - first);
}

glm::bvec2 Placement::turn_north_up(glm::ivec2 size) {
  const glm::bvec2 is_reversed(steps[0].x<0, steps[1].y> 0);
  first = at(glm::dvec2(is_reversed) * glm::dvec2(size - 1));
  for (int axis = 0; axis < 2; ++axis) steps[axis] *= is_reversed[axis] ? -1 : 1;
  return is_reversed;
}

glm::dvec2 Placement::metres_between(glm::dvec2 sample, Warnings& doubts) const {
  constexpr double kMostSkew = 0.035;  // the cosine of 88 degrees
  const glm::dvec2 on_map = step_lengths() * system.unit.value_or(1);
  const std::optional<glm::dvec3> along = ground_step(system, at(sample), steps[0]);
  const std::optional<glm::dvec3> down = ground_step(system, at(sample), steps[1]);
  if (!along || !down) {
    if (!is_taken_at_its_word(system.projection, at(sample) * system.unit.value_or(1)))
      doubts.push_back(
          fmt::format("the scale of {} is not known here, so its cells are taken to be {:g} m on the ground; --spacing "
                      "changes that",
                      system.title(), on_map.x));
    return on_map;
  }
  glm::dvec2 metres(glm::length(*along), glm::length(*down));
  if (std::abs(glm::dot(*along, *down)) > kMostSkew * metres.x * metres.y)
    doubts.push_back(
        fmt::format("in {} its cells are slanted on the ground, and they are shown square", system.title()));
  if (std::abs(metres.x / metres.y - 1) < 1e-6) metres.y = metres.x;
  const glm::dvec2 misfit = glm::abs(metres / on_map - 1.0);
  const bool keeps_numbers = !system.is_geographic() && system.projection.method != Projection::Method::kWebMercator;
  return keeps_numbers && std::max(misfit.x, misfit.y) < kTrueToScale ? on_map : metres;
}

std::optional<Placement> place_srtm(std::string_view name, glm::ivec2 size) {
  const std::string text = lower_case(name);
  for (size_t at = 0; at + 7 <= text.size(); ++at) {
    const std::string_view part = std::string_view(text).substr(at, 7);
    const std::optional<double> latitude = parse_number_in(part.substr(1, 2), 0, 90);
    const std::optional<double> longitude = parse_number_in(part.substr(4), 0, 180);
    if ((part[0] != 'n' && part[0] != 's') || (part[3] != 'e' && part[3] != 'w') || !latitude || !longitude) continue;
    Placement placement{.system = epsg::system(epsg::kWgs84).value_or(CoordinateSystem()), .has_points = true};
    placement.set_upright({part[3] == 'e' ? *longitude : -*longitude, (part[0] == 'n' ? *latitude : -*latitude) + 1},
                          1.0 / glm::dvec2(size - 1));
    return placement;
  }
  return std::nullopt;
}

std::optional<Placement> place_web_tile(std::string_view path, int side) {
  constexpr double kDeepestZoom = 24;
  constexpr double kEquator = 2 * std::numbers::pi * Ellipsoid().radius;
  path = path.substr(0, path.ends_with("@2x") ? path.size() - 3 : path.size());
  std::array<double, 3> numbers{};  // y, x, zoom
  for (double& number : numbers) {
    const size_t mark = path.find_last_of("/\\_-");
    const std::optional<double> read = parse_number(path.substr(mark + 1));
    if (!read) return std::nullopt;
    number = *read;
    path = path.substr(0, mark == std::string_view::npos ? 0 : mark);
  }
  const auto [y, x, zoom] = numbers;
  if (zoom > kDeepestZoom || std::max(x, y) >= std::exp2(zoom)) return std::nullopt;
  const double step = kEquator / (side * std::exp2(zoom));
  Placement placement{epsg::system(epsg::kWebMercator).value_or(CoordinateSystem())};
  placement.set_upright({(x * side + 0.5) * step - kEquator / 2, kEquator / 2 - (y * side + 0.5) * step}, {step, step});
  return placement;
}

}  // namespace overland
