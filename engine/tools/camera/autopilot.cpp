#include "engine/tools/camera/autopilot.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "engine/terrain/queries.h"
#include "engine/tools/camera/camera_path.h"

namespace overland {
namespace {

/// In metres and seconds; by eye.
struct Cruise {
  double height;
  double speed;
  int smoothing;  ///< nodes to either side
};

/// By `Course`.
constexpr std::array<Cruise, 4> kCruises{{{60, 55, 3}, {55, 55, 3}, {110, 110, 4}, {260, 230, 7}}};
constexpr double kRideSeconds = 300;
constexpr int kNodeFrames = kAutopilotRate / 2;

/// It gathers speed over the first few.
std::vector<glm::dvec2> evenly_along(const std::vector<glm::dvec2>& line, double step) {
  constexpr double kGatheringNodes = 8;
  std::vector<glm::dvec2> nodes{line[0]};
  double due = step / kGatheringNodes;
  for (size_t i = 1; i < line.size(); ++i) {
    const double length = glm::distance(line[i - 1], line[i]);
    while (due < length) {
      nodes.push_back(glm::mix(line[i - 1], line[i], due / length));
      due += step * std::min(static_cast<double>(nodes.size()) / kGatheringNodes, 1.0);
    }
    due -= length;
  }
  return nodes;
}

/// Two box filters.
template <typename T>
void smooth_out(std::vector<T>& values, int reach) {
  const int last = static_cast<int>(values.size()) - 1;
  for (int round = 0; round < 2; ++round) {
    const std::vector<T> before = values;
    for (int i = 0; i <= last; ++i) {
      T sum(0);
      for (int k = -reach; k <= reach; ++k) sum += before[std::clamp(i + k, 0, last)];
      values[i] = sum / (2.0 * reach + 1);
    }
  }
}

/// Smooth, and nowhere under the ground.
std::vector<double> envelope_of(const Source& source, const std::vector<glm::dvec2>& nodes, int reach) {
  std::vector<double> levels(nodes.size(), -HUGE_VAL);
  const int last = static_cast<int>(nodes.size()) - 1;
  for (int i = 0; i <= last; ++i) {
    const double ground = height_at(source, nodes[i]).value_or(source.world().height_range().x);
    for (int k = std::max(i - 2 * reach, 0); k <= std::min(i + 2 * reach, last); ++k)
      levels[k] = std::max(levels[k], ground);
  }
  smooth_out(levels, reach);
  return levels;
}

}  // namespace

std::vector<FlightFrame> fly_between(const Source& source, const Pose& from, const Pose& to) {
  constexpr int kUsualSeconds = 5;
  return smooth_flight(source, std::array<FlightFrame, 2>{{{from}, {to}}}, kUsualSeconds * kAutopilotRate);
}

std::vector<FlightFrame> fly_course(const Source& source, const Pose& from, Course course) {
  constexpr int kLookAhead = 7;  // nodes
  constexpr double kFullSizeMetres = 20'000;
  const World& world = source.world();
  const Cruise& cruise = kCruises.at(static_cast<size_t>(course));
  // A small world is flown lower and more slowly.
  const double metre =
      std::min(std::pow(glm::length(world.layout.extent().size()) * world.metres_per_unit / kFullSizeMetres, 0.65),
               1.0) /
      world.metres_per_unit;
  const std::vector<glm::dvec2> line = find_course(source, from, course, kRideSeconds * cruise.speed * metre);
  if (line.empty()) return {};
  const double step = cruise.speed * metre * kNodeFrames / kAutopilotRate;
  std::vector<glm::dvec2> nodes = evenly_along(line, step);
  if (nodes.size() < size_t{2} * kLookAhead) return {};
  smooth_out(nodes, cruise.smoothing);
  const std::vector<double> levels = envelope_of(source, nodes, 3);
  std::vector<FlightFrame> stops;
  for (size_t i = 0; i < nodes.size(); ++i) {
    const size_t ahead = std::min(i + kLookAhead, nodes.size() - 1);
    const glm::dvec2 way = nodes[ahead] - nodes[ahead - kLookAhead];
    const double climb = glm::degrees(std::atan((levels[ahead] - levels[i]) / (kLookAhead * step)));
    stops.push_back({{{nodes[i], levels[i] + cruise.height * metre},
                      glm::mod(glm::degrees(std::atan2(way.x, way.y)), 360.0),
                      0.4 * climb - 11}});
  }
  std::vector<FlightFrame> frames = fly_between(source, from, stops[0].pose);
  const std::vector<FlightFrame> along = smooth_flight(source, stops, kNodeFrames);
  frames.insert(frames.end(), along.begin() + 1, along.end());
  return frames;
}

}  // namespace overland
