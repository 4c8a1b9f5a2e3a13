#include "engine/tools/map/labels.h"

#include <cmath>

#include <glm/geometric.hpp>

#include "engine/support/colour.h"
#include "engine/terrain/queries.h"

namespace overland {
namespace {

constexpr size_t kMostLabels = 24;
constexpr size_t kMostTried = 120;
constexpr double kGapInLines = 1.2;
constexpr double kLeastReachMetres = 12'000;
constexpr double kReachPerHeight = 9;

/// The radius in pixels below which a place gets no label. Every 100 points of importance make it 3.4 times smaller.
double least_pixels(const Place& place) { return 22 * std::pow(3.4, -place.importance / 100.0); }

}  // namespace

Labeller::Labeller(const Source& source) : source_(source), grounds_(source.world().places.size()) {
  for (const Place& place : source.world().places) places_.push_back(&place);
  std::stable_sort(places_.begin(), places_.end(),
                   [](const Place* a, const Place* b) { return a->importance > b->importance; });
}

bool Labeller::is_hidden(glm::dvec3 eye, glm::dvec3 anchor) const {
  constexpr int kSteps = 12;
  for (int step = 1; step < kSteps; ++step) {
    const glm::dvec3 point = glm::mix(eye, anchor, static_cast<double>(step) / kSteps);
    if (point.z < source_.world().highest && height_at(source_, point).value_or(point.z) > point.z) return true;
  }
  return false;
}

std::vector<Label> Labeller::place(const Camera& camera, const Measure& measure) {
  struct Candidate {
    double prominence;
    size_t index;
  };
  const World& world = source_.world();
  const Frustum frustum(camera);
  const double reach = std::max(kLeastReachMetres / world.metres_per_unit,
                                kReachPerHeight * (camera.pose.position.z - world.height_range().x));
  std::vector<Candidate> candidates;
  for (size_t i = 0; i < places_.size(); ++i) {
    const Place& place = *places_[i];
    if (place.mark && camera.orthographic_height) continue;  // a map shows the mark instead
    const Box column{{place.position, grounds_[i].value_or(world.lowest)},
                     {place.position, grounds_[i].value_or(world.highest) + place.radius}};
    const double pixels =
        place.radius / camera.pixel_size(std::max(glm::length(column.gap(camera.pose.position)), place.radius));
    // From low down, far names would only line the horizon.
    if (!camera.orthographic_height &&
        glm::distance(place.position, glm::dvec2(camera.pose.position)) > reach + place.radius)
      continue;
    if (pixels > 0.1 && frustum.touches(column) && pixels > least_pixels(place))
      candidates.push_back({pixels / least_pixels(place), i});
  }
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const Candidate& a, const Candidate& b) { return a.prominence > b.prominence; });

  std::vector<Label> labels;
  for (size_t tried = 0; tried < std::min(candidates.size(), kMostTried) && labels.size() < kMostLabels; ++tried) {
    const auto [prominence, index] = candidates[tried];
    const Place& place = *places_[index];
    if (!grounds_[index]) grounds_[index] = height_at(source_, place.position).value_or(world.height_range().x);
    const glm::dvec3 anchor(place.position, grounds_[index].value_or(0) + 0.15 * place.radius / camera.exaggeration);
    const std::optional<glm::dvec2> pixel = camera.project(anchor);
    if (!pixel) continue;
    const glm::dvec2 size = measure(place.name);
    const Rect box{*pixel - size * glm::dvec2(0.5, 1.2), *pixel + size * glm::dvec2(0.5, -0.2)};
    const auto crowds = [&](const Label& other) {
      const glm::dvec2 gap = glm::max(box.min - other.box.max, other.box.min - box.max);
      return std::max(gap.x, gap.y) < kGapInLines * size.y;
    };
    const Rect picture{{0, 0}, camera.size};
    if (!picture.contains(box.min) || !picture.contains(box.max) || std::any_of(labels.begin(), labels.end(), crowds))
      continue;
    const double depth = glm::dot((anchor - camera.pose.position) * camera.stretch(), camera.forward());
    if (camera.orthographic_height || !is_hidden(camera.pose.position, anchor))
      labels.push_back({&place, box, smooth_step(1, 1.3F, static_cast<float>(prominence)),
                        std::max(depth - place.radius, depth / 2)});
  }
  return labels;
}

}  // namespace overland
