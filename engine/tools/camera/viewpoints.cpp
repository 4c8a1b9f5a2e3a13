#include "engine/tools/camera/viewpoints.h"

#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/terrain/queries.h"
#include "engine/terrain/survey.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr double kAboveTreesMetres = 50;
constexpr double kPlacePitch = -24;
constexpr double kOverviewPitch = -48;
constexpr double kVistaPitch = -17;
constexpr double kLeastVistaMetres = 4000;
constexpr double kMostVistaMetres = 200'000;

/// The middle height of a few points in `area`.
double typical_height(const Source& source, const Rect& area) {
  constexpr int kAcross = 7;
  std::vector<double> heights;
  for (int i = 0; i < kAcross * kAcross; ++i) {
    const glm::dvec2 share = (glm::dvec2(glm::ivec2(i % kAcross, i / kAcross)) + 0.5) / double{kAcross};
    if (const std::optional<double> height = height_at(source, area.min + share * area.size()))
      heights.push_back(*height);
  }
  std::sort(heights.begin(), heights.end());
  return heights.empty() ? source.world().bounds().centre().z : heights[heights.size() / 2];
}

/// Raises the eye until no ground hides `target`, and aims at it.
Pose look_over_ground(const Source& source, glm::dvec3 eye, glm::dvec3 target) {
  constexpr int kSteps = 16;
  const double clearance = glm::distance(eye, target) / 20;
  for (int step = kSteps / 4; step <= kSteps; ++step) {
    const double share = static_cast<double>(step) / kSteps;
    if (const std::optional<double> ground = height_at(source, glm::mix(target, eye, share))) {
      eye.z = std::max(eye.z, target.z + (*ground - target.z) / share + clearance);
    }
  }
  return {eye, 0, -glm::degrees(std::atan2(eye.z - target.z, target.y - eye.y))};
}

}  // namespace

Pose first_view(const Source& source, const Camera& lens) {
  const World& world = source.world();
  if (world.first_view) return *world.first_view;
  const Rect extent = world.layout.extent();
  const double side = std::min(extent.size().x, extent.size().y);
  if (source.survey() == nullptr || !source.survey()->is_placed || !world.goes_on_outside || side < kLeastVistaMetres ||
      side > kMostVistaMetres)
    return overview_of(source, world.focus.value_or(extent), lens);
  // A piece of a real landscape is seen as from an aeroplane over its southern edge, under the sky.
  const Rect south{{extent.centre().x - side / 4, extent.min.y},
                   {extent.centre().x + side / 4, extent.min.y + side / 2}};
  const glm::dvec3 target(south.centre().x, south.max.y, typical_height(source, south));
  Pose pose = look_over_ground(source, {target.x, extent.min.y, target.z + std::min(0.1 * side, 1900.0)}, target);
  pose.pitch = std::min(pose.pitch, kVistaPitch);
  return pose;
}

Pose overview_of(const Source& source, const Rect& area, const Camera& lens) {
  const glm::dvec3 target(area.centre() - glm::dvec2(0, area.size().y * 0.1), typical_height(source, area));
  const Camera camera{.pose = {.pitch = kOverviewPitch}, .size = lens.size, .fov = lens.fov};
  // Back off until the corners are in the picture.
  const glm::dvec2 half_view = glm::dvec2(camera.size) * camera.pixel_size(1) / 2.0;
  double distance = 0;
  for (const glm::dvec2 corner : {area.min, area.max}) {
    const glm::dvec3 offset = glm::dvec3(corner, target.z) - target;
    const double needed =
        std::max(std::abs(offset.x) / half_view.x, std::abs(glm::dot(offset, camera.up())) / half_view.y);
    distance = std::max(distance, needed - glm::dot(offset, camera.forward()));
  }
  return look_over_ground(source, target - camera.forward() * distance, target);
}

Pose view_of(const Source& source, glm::dvec2 centre, double radius) {
  constexpr double kDistancePerRadius = 1.7;
  const glm::dvec3 target(
      centre, height_at(source, centre).value_or(typical_height(source, {centre - radius, centre + radius})));
  const Camera camera{.pose = {.pitch = kPlacePitch}};
  return look_over_ground(source, target - camera.forward() * (radius * kDistancePerRadius), target);
}

Pose view_of(const Source& source, const Place& place) {
  return place.view ? *place.view : view_of(source, place.position, place.radius);
}

Camera top_view(const World& world, const Rect& region, glm::ivec2 size) {
  const double above = std::max(world.highest - world.lowest, kAboveTreesMetres / world.metres_per_unit);
  return {.pose = {{region.centre(), world.highest + above}, 0, -90},
          .size = size,
          .orthographic_height = std::max(region.size().y, region.size().x * size.y / size.x)};
}

std::optional<Place> place_at_coordinates(const Source& source, std::string_view text) {
  constexpr double kSamplesInView = 40;
  const Survey* survey = source.survey();
  const std::vector<std::string_view> parts = split(text, ',');
  const std::optional<double> x = parse_number(parts.front());
  const std::optional<double> y = parse_number(parts.back());
  if (survey == nullptr || !survey->is_placed || parts.size() != 2 || !x || !y) return std::nullopt;
  return Place{std::string(trimmed(text)), "in " + survey->placement.system.title(), survey->from_source({*x, *y}),
               kSamplesInView * survey->spacing.x};
}

std::vector<const Place*> find_places(std::span<const Place> all, std::string_view query, size_t most) {
  const std::string wanted = lower_case(trimmed(query));
  std::vector<std::tuple<int, int, const Place*>> ranked;
  for (const Place& place : all) {
    const size_t at = lower_case(place.name).find(wanted);
    if (at == std::string::npos) continue;
    ranked.emplace_back(place.name.size() == wanted.size() ? 0 : at == 0 ? 1 : 2, -place.importance, &place);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<const Place*> places;
  for (size_t i = 0; i < std::min(most, ranked.size()); ++i) places.push_back(std::get<2>(ranked[i]));
  return places;
}

}  // namespace overland
