#include "engine/tools/camera/bench_flight.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <span>

#include <glm/trigonometric.hpp>

#include "engine/terrain/queries.h"

namespace overland {
namespace {

constexpr double kBenchPitch = -15;

/// Where a world is flown over, and how high.
struct BenchCircle {
  explicit BenchCircle(const Source& source) : area(source.world().focus.value_or(source.world().layout.extent())) {
    constexpr double kRadiusMetres = 3000;
    constexpr double kClearanceMetres = 150;
    const World& world = source.world();
    radius = std::min(kRadiusMetres / world.metres_per_unit, 0.3 * std::min(area.size().x, area.size().y));
    clearance = std::min(kClearanceMetres / world.metres_per_unit, radius / 4);
    centre = glm::clamp(world.first_view ? glm::dvec2(world.first_view->position) : area.centre(), area.min + radius,
                        area.max - radius);
  }

  Rect area;
  glm::dvec2 centre{0};
  double radius = 0;
  double clearance = 0;
};

double ground_or_lowest(const Source& source, glm::dvec2 at) {
  return height_at(source, at).value_or(source.world().height_range().x);
}

}  // namespace

std::vector<FlightFrame> bench_flight(const Source& source) {
  static constexpr int kFrames = 600;
  constexpr int kLookAround = 30;  // frames
  const BenchCircle circle(source);
  std::vector<FlightFrame> frames(kFrames);
  std::vector<double> heights(kFrames);
  for (int i = 0; i < kFrames; ++i) {
    const double angle = std::numbers::pi * i / kFrames;
    const glm::dvec2 at = circle.centre + circle.radius * glm::dvec2(std::cos(angle), std::sin(angle));
    // Ahead, and a little into the curve.
    frames[i].pose = {{at, 0}, 340 - glm::degrees(angle), kBenchPitch};
    heights[i] = ground_or_lowest(source, at);
  }
  // The mean of the highest ground near by is smooth, and never under the ground.
  std::vector<double> crests(kFrames);
  const auto around = [](const std::vector<double>& all, int i) {
    return std::span(all.begin() + std::max(i - kLookAround, 0), all.begin() + std::min(i + kLookAround + 1, kFrames));
  };
  for (int i = 0; i < kFrames; ++i) {
    const std::span<const double> near = around(heights, i);
    crests[i] = *std::max_element(near.begin(), near.end());
  }
  for (int i = 0; i < kFrames; ++i) {
    const std::span<const double> near = around(crests, i);
    frames[i].pose.position.z =
        std::accumulate(near.begin(), near.end(), 0.0) / static_cast<double>(near.size()) + circle.clearance;
  }
  return frames;
}

std::vector<FlightFrame> bench_jumps(const Source& source) {
  const BenchCircle circle(source);
  std::vector<FlightFrame> frames{bench_flight(source).front()};
  for (const glm::dvec2 share : {glm::dvec2(0.8, 0.75), {0.2, 0.3}, {0.25, 0.8}, {0.75, 0.2}, {0.5, 0.5}}) {
    const glm::dvec2 at = circle.area.min + circle.area.size() * share;
    const glm::dvec2 inward = glm::dvec2(0.5, 0.51) - share;
    frames.push_back({{{at, ground_or_lowest(source, at) + 2 * circle.clearance},
                       glm::mod(glm::degrees(std::atan2(inward.x, inward.y)), 360.0),
                       kBenchPitch}});
  }
  return frames;
}

}  // namespace overland
